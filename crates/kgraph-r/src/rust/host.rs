//! R as the host of a request.
//!
//! A condition that is signalled while Rust is on the stack reaches none of the user's handlers. So
//! remarks wait until the request has returned, and the callbacks keep their own conditions till then.

use std::cell::RefCell;
use std::rc::Rc;

use extendr_api::prelude::{Operators, Rinternals, Robj, pairlist};
use kgraph::kgraph_core::wording::{Setting, reword};
use kgraph::{Error, Graph, Host, HostError, Progress, Remark};

use crate::objects::edges_for_r;
use crate::values::{field, named_list, numbers, text_for_r, to_r};

#[derive(Clone)]
pub(crate) struct Session {
    callbacks: Robj,
    remarks: Rc<RefCell<Vec<Remark>>>,
}

impl Session {
    pub(crate) fn new(callbacks: &Robj) -> Self {
        Self { callbacks: callbacks.clone(), remarks: Rc::default() }
    }

    pub(crate) fn remarks(&self) -> Robj {
        let remarks = serde_json::to_value(&*self.remarks.borrow()).unwrap_or_default();
        to_r(&remarks)
    }

    /// A callback returns `NULL` if it was interrupted or has failed.
    pub(crate) fn call(&self, name: &str, first: Robj, second: Robj) -> Result<Robj, HostError> {
        let returned = field(&self.callbacks, name).call(pairlist!(first, second)).ok();
        returned.filter(|value| !value.is_null()).ok_or_else(|| "the work was stopped".into())
    }
}

impl Host for Session {
    fn remark(&mut self, remark: &Remark) {
        // This one is of no use once the work is over.
        if remark.code == "long-run" {
            drop(self.call("show", text_for_r(&remark.message), true.into()));
        }
        self.remarks.borrow_mut().push(remark.clone());
    }

    fn progress(&mut self, progress: &Progress) {
        let line = if progress.is_finished { String::new() } else { progress.to_string() };
        // An interruption that comes just now is seen again by the next check.
        drop(self.call("show", text_for_r(&line), false.into()));
    }

    fn check_interrupt(&mut self) -> Result<(), HostError> {
        self.call("go_on", ().into(), ().into()).map(drop)
    }

    fn spell(&self, setting: Setting<'_>) -> String {
        argument(setting)
    }

    fn measure(&mut self, name: &str, graph: &Graph) -> Result<Vec<Option<f64>>, HostError> {
        let values = numbers(&self.call("measure", text_for_r(name), edges_for_r(graph).into())?);
        Ok(values.into_iter().map(|value| Some(value).filter(|value| !value.is_nan())).collect())
    }
}

pub(crate) fn described(error: &Error) -> Robj {
    let message = reword(&error.to_string(), argument);
    named_list([("code", text_for_r(error.code())), ("message", text_for_r(&message))]).into()
}

fn argument(Setting { name, value, .. }: Setting<'_>) -> String {
    let name = match name {
        "format" => "input_format".into(),
        "attributes" => "nodes".into(),
        "samples" => "n".into(),
        "stat" => "stats".into(),
        _ => name.replace('-', "_"),
    };
    match (name.as_str(), value) {
        ("direction", Some("undirected")) => "`directed = FALSE`".into(),
        ("direction", _) => "`directed = TRUE`".into(),
        ("edge_weights" | "two_mode", None) | (_, Some("true")) => format!("`{name} = TRUE`"),
        (_, Some("false")) => format!("`{name} = FALSE`"),
        (_, None) => format!("`{name}`"),
        (_, Some(number)) if number.parse::<f64>().is_ok() => format!("`{name} = {number}`"),
        (_, Some(text)) => format!("`{name} = {text:?}`"),
    }
}
