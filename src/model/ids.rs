//! Indices into a problem's lists, typed so that one kind cannot be passed for another.

use serde::{Deserialize, Serialize};

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type!(
    /// A task, by its place in the problem's task list.
    TaskId
);
index_type!(
    /// A product model.
    ModelId
);
index_type!(
    /// A kind of tool or machine.
    ResourceId
);
index_type!(
    /// A robot type.
    RobotId
);
index_type!(
    /// A worker.
    WorkerId
);
