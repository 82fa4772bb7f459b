//! Lists of a model's inputs, in which each input has a name and one line.

/// Defines a function that gives an array of inputs, so that no list is counted by hand.
///
/// The first block prepares what several inputs share. The second names each input and gives its
/// value, which may use those before it. [`count`] gives the length of the array.
macro_rules! named_inputs {
    (
        $(#[$attribute:meta])*
        fn $list:ident($source:ident: $from:ty) -> [$kind:ty] { $($shared:tt)* }
        => { $($name:ident: $value:expr,)* }
    ) => {
        $(#[$attribute])*
        #[inline(always)]
        fn $list($source: $from) -> [$kind; [$(stringify!($name)),*].len()] {
            $($shared)*
            $(let $name: $kind = $value;)*
            [$($name),*]
        }
    };
}

pub(crate) use named_inputs;

/// How many inputs a list has.
pub(crate) const fn count<Source, Kind, const N: usize>(_list: fn(&Source) -> [Kind; N]) -> usize {
    N
}
