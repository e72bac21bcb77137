//! The native library of the R package `kgraphnull`. It has one function, which never raises an error
//! in R: it returns errors and remarks as values, and `R/request.R` signals them.

#![allow(missing_docs, reason = "extendr makes public functions of its own, for R alone")]

mod host;
mod objects;
mod requests;
mod results;
mod settings;
mod values;

use std::panic::{AssertUnwindSafe, catch_unwind};

use extendr_api::{List, Robj, extendr, extendr_module};
use kgraph::Error;

use crate::host::Session;
use crate::values::named_list;

/// Carries out the request called `verb`. `objects` are the networks and tables that it is about, and
/// `callbacks` the functions of the calling session.
#[extendr]
fn respond(verb: &str, objects: Robj, settings: Robj, callbacks: Robj) -> List {
    let mut session = Session::new(&callbacks);
    let carry_out = || requests::carry_out(verb, &objects, &settings, &mut session);
    let outcome = catch_unwind(AssertUnwindSafe(carry_out)).unwrap_or(Err(Error::Internal));
    let outcome = match outcome {
        Ok(value) => ("value", value),
        Err(error) => ("error", host::described(&error)),
    };
    named_list([outcome, ("remarks", session.remarks())])
}

extendr_module! {
    mod kgraphnull;
    fn respond;
}
