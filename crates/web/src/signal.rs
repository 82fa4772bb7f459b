//! Leptos's signals, memos and effects, compiled once.
//!
//! Leptos compiles them afresh for each type of value and each closure, at about 1.5 KB of
//! download a time. These hold every value as `Any`, and keep its type on the outside.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use leptos::prelude::*;

type Erased = Arc<dyn Any + Send + Sync>;

/// What a signal can hold. Reading clones it, so put anything large in an `Arc`.
pub trait Value: Clone + Send + Sync + 'static {}
impl<T: Clone + Send + Sync + 'static> Value for T {}

fn restore<T: Value>(value: &Erased) -> T {
    match value.downcast_ref::<T>() {
        Some(value) => value.clone(),
        None => unreachable!("only a T is ever stored"),
    }
}

/// An `RwSignal`.
#[derive(Clone)]
pub struct Var<T>(RwSignal<Erased>, PhantomData<fn() -> T>);

impl<T: Clone> Copy for Var<T> {}

impl<T: Value> Var<T> {
    /// A signal that lasts as long as the current owner.
    pub fn new(value: T) -> Self {
        Self(RwSignal::new(Arc::new(value)), PhantomData)
    }

    /// The value, which the running effect or memo then follows.
    pub fn get(self) -> T {
        restore(&self.0.get())
    }

    /// The value, without following it.
    pub fn get_untracked(self) -> T {
        restore(&self.0.get_untracked())
    }

    /// Replaces the value and tells its followers.
    pub fn set(self, value: T) {
        self.0.set(Arc::new(value));
    }
}

/// A `Memo`.
#[derive(Clone)]
pub struct Derived<T>(Memo<Erased>, PhantomData<fn() -> T>);

impl<T: Clone> Copy for Derived<T> {}

impl<T: Value> Derived<T> {
    /// A value that tells its followers only when it comes out different.
    pub fn new(compute: impl Fn() -> T + Send + Sync + 'static) -> Self
    where
        T: PartialEq,
    {
        let changed: Changed = |old, new| old.map(restore::<T>) != new.map(restore::<T>);
        Self(memo(Box::new(move || Arc::new(compute())), changed), PhantomData)
    }

    /// A value that tells its followers each time that it is computed.
    pub fn always(compute: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self(memo(Box::new(move || Arc::new(compute())), |_, _| true), PhantomData)
    }

    /// The value, which the running effect or memo then follows.
    pub fn get(self) -> T {
        restore(&self.0.get())
    }

    /// The value, without following it.
    pub fn get_untracked(self) -> T {
        restore(&self.0.get_untracked())
    }
}

type Changed = fn(Option<&Erased>, Option<&Erased>) -> bool;

fn memo(compute: Box<dyn Fn() -> Erased + Send + Sync>, changed: Changed) -> Memo<Erased> {
    Memo::new_with_compare(move |_| compute(), changed)
}

/// An `Effect`: it runs soon, and again when a signal that it read changes.
pub fn effect(run: impl Fn() + 'static) {
    fn boxed(run: Box<dyn Fn()>) {
        Effect::new(run);
    }
    boxed(Box::new(run));
}
