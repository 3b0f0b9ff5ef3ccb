//! Elements without listeners, for lists that change with every seek.
//!
//! Leptos offers a signal for each attribute, or a rebuild that removes and sets every attribute. Both are slow for a
//! list whose every row changes, so these elements are compared with what they were, and only differences are written.

use super::effect;
use leptos::html::Div;
use leptos::prelude::*;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Text};

/// An element with its attributes, then its text, and then its children.
pub struct Plain {
    tag: &'static str,
    /// An empty value leaves the attribute out.
    attributes: Vec<(&'static str, String)>,
    text: String,
    children: Vec<Plain>,
}

impl Plain {
    pub fn new(tag: &'static str, class: impl Into<String>) -> Self {
        Self { tag, attributes: vec![("class", class.into())], text: String::new(), children: Vec::new() }
    }

    pub fn with(mut self, attribute: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((attribute, value.into()));
        self
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub fn children(self, children: Vec<Plain>) -> Self {
        Self { children, ..self }
    }

    /// Whether one can be turned into the other by changing values alone.
    fn has_shape_of(&self, other: &Plain) -> bool {
        let names = |plain: &Plain| plain.attributes.iter().map(|attribute| attribute.0).collect::<Vec<_>>();
        self.tag == other.tag && names(self) == names(other)
    }
}

/// What is on the page. The children of `plain` have moved to `children`.
struct Shown {
    plain: Plain,
    element: Element,
    text: Option<Text>,
    children: Vec<Shown>,
}

impl Shown {
    fn empty(like: &Plain, parent: &Element) -> Option<Self> {
        let element = document().create_element(like.tag).ok()?;
        parent.append_child(&element).ok()?;
        let attributes = like.attributes.iter().map(|&(name, _)| (name, String::new())).collect();
        Some(Self {
            plain: Plain { attributes, ..Plain::new(like.tag, "") },
            element,
            text: None,
            children: Vec::new(),
        })
    }

    fn change_to(&mut self, mut plain: Plain) {
        for ((name, value), _) in plain.attributes.iter().zip(&self.plain.attributes).filter(|(new, old)| new != old) {
            match (*name, value.as_str()) {
                (_, "") => _ = self.element.remove_attribute(name),
                // A strict security policy refuses the attribute, but allows this.
                ("style", _) => HtmlElement::style(self.element.unchecked_ref()).set_css_text(value),
                _ => _ = self.element.set_attribute(name, value),
            }
        }
        if plain.text != self.plain.text {
            let node = self.text.get_or_insert_with(|| {
                let node = document().create_text_node("");
                _ = self.element.prepend_with_node_1(&node);
                node
            });
            node.set_data(&plain.text);
        }
        update(&self.element, &mut self.children, std::mem::take(&mut plain.children));
        self.plain = plain;
    }
}

fn update(parent: &Element, shown: &mut Vec<Shown>, wanted: Vec<Plain>) {
    let kept = shown.iter().zip(&wanted).take_while(|(old, new)| old.plain.has_shape_of(new)).count();
    shown.drain(kept..).for_each(|old| old.element.remove());
    shown.extend(wanted[kept..].iter().filter_map(|plain| Shown::empty(plain, parent)));
    shown.iter_mut().zip(wanted).for_each(|(old, new)| old.change_to(new));
}

/// Keeps an empty element filled with what `build` gives. Any listeners belong on that element.
pub fn keep_filled(parent: NodeRef<Div>, build: impl Fn() -> Vec<Plain> + 'static) {
    fn inner(parent: NodeRef<Div>, build: Box<dyn Fn() -> Vec<Plain>>) {
        let shown = RefCell::new(Vec::new());
        effect(move || parent.get().map(|parent| update(&parent, &mut shown.borrow_mut(), build())));
    }
    inner(parent, Box::new(build))
}
