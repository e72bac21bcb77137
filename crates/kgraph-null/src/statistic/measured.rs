use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use kgraph_core::{Cancel, Cancelled, Graph};

/// A graph that is being measured, with the results that several statistics share.
pub(crate) struct Measured<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) cancel: &'a Cancel,
    shared: RefCell<Vec<Rc<dyn Any>>>,
}

impl<'a> Measured<'a> {
    pub(crate) fn new(graph: &'a Graph, cancel: &'a Cancel) -> Self {
        Self { graph, cancel, shared: RefCell::default() }
    }

    /// The one value of type `T` for this graph, computed by the first statistic that asks.
    pub(crate) fn shared<T: Any>(
        &self,
        compute: impl FnOnce() -> Result<T, Cancelled>,
    ) -> Result<Rc<T>, Cancelled> {
        for value in self.shared.borrow().iter() {
            if let Ok(known) = value.clone().downcast() {
                return Ok(known);
            }
        }
        // The list is not borrowed here, since `compute` may ask for other shared values.
        let value = Rc::new(compute()?);
        self.shared.borrow_mut().push(value.clone());
        Ok(value)
    }
}
