//! What every view is made of. Each piece boxes its closures at once, so that it is compiled only once.

mod buttons;
mod code;
mod facts;
mod files;
mod inputs;
mod layout;
mod size;

pub use buttons::*;
pub use code::*;
pub use facts::*;
pub use files::*;
pub use inputs::*;
pub use layout::*;
pub use size::*;

type Getter<T> = std::sync::Arc<dyn Fn() -> T + Send + Sync>;
type Handler<T> = Box<dyn Fn(T) + Send + Sync>;
