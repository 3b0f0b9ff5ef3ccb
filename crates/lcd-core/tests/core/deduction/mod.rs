//! Working a glass out.

mod boards;
mod evidence;
mod seeded;
