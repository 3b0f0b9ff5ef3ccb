//! A value that travels as its JSON.
//!
//! The page's first download stores and shares documents, but never looks inside a program or a run. Keeping those as
//! JSON until they are asked for leaves the code that reads and writes them to the second download.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use std::any::Any;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

struct Content {
    json: Box<RawValue>,
    /// The outcome of reading the JSON, behind a pointer so that not even its destructor is needed before then.
    opened: OnceLock<Box<dyn Any + Send + Sync>>,
}

/// Cheap to clone, and equal to another that has the same JSON.
pub struct Sealed<T>(Arc<Content>, PhantomData<fn() -> T>);

impl<T> Sealed<T> {
    fn of_json(json: Box<RawValue>) -> Self {
        Self(Arc::new(Content { json, opened: OnceLock::new() }), PhantomData)
    }

    pub fn json_len(&self) -> usize {
        self.0.json.get().len()
    }

    /// Whether it has a field of this name, at any depth. It is not opened for that.
    pub(super) fn has_field(&self, name: &str) -> bool {
        self.0.json.get().contains(&format!("\"{name}\":"))
    }

    /// Whether one is a clone of the other.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: Serialize + DeserializeOwned + Send + Sync + 'static> Sealed<T> {
    pub fn new(value: T) -> Self {
        let sealed = Self::of_json(serde_json::value::to_raw_value(&value).expect("it has only strings as keys"));
        sealed.0.opened.get_or_init(|| Box::new(Ok::<_, String>(Arc::new(value))));
        sealed
    }

    /// The value, or what is wrong with the JSON that it came as.
    pub fn open(&self) -> Result<Arc<T>, String> {
        let read = || serde_json::from_str::<Arc<T>>(self.0.json.get()).map_err(|why| why.to_string());
        let opened = self.0.opened.get_or_init(|| Box::new(read()));
        opened.downcast_ref::<Result<Arc<T>, String>>().expect("only this type is put there").clone()
    }
}

impl<T> Clone for Sealed<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T> PartialEq for Sealed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.is(other) || self.0.json.get() == other.0.json.get()
    }
}

impl<T> fmt::Debug for Sealed<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0.json.get())
    }
}

impl<T> Serialize for Sealed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.json.serialize(serializer)
    }
}

impl<'de, T> Deserialize<'de> for Sealed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::deserialize(deserializer).map(Self::of_json)
    }
}
