# Making a request of the Rust library, and signalling what it has to say.

condition <- function(message, code, kind, base) {
  classes <- c(code, paste0("kgraph_", kind), base, "condition")
  structure(list(message = message, call = NULL, code = code), class = classes)
}

refuse <- function(message, code = "invalid-input") {
  stop(condition(message, code, "error", "error"))
}

signal_remark <- function(remark) {
  if (remark$severity == "note") {
    message(condition(paste0(remark$message, "\n"), remark$code, "note", "message"))
  } else {
    warning(condition(remark$message, remark$code, "warning", "warning"))
  }
}

# Shows how far the work has come, once it has taken half a second. An empty line clears that.
progress_line <- function() {
  is_wanted <- isTRUE(getOption("kgraphnull.progress", interactive()))
  began <- Sys.time()
  width <- 0
  function(line, is_lasting = FALSE) {
    is_due <- is_lasting || difftime(Sys.time(), began, units = "secs") > 0.5
    if (is_wanted && is_due && (nzchar(line) || width > 0)) {
      cat("\r", strrep(" ", width), "\r", line, if (is_lasting) "\n", sep = "", file = stderr())
      width <<- if (is_lasting) 0 else nchar(line)
    }
    TRUE
  }
}

# `begin` and `measure` are for the user's own statistics.
request <- function(verb, objects, settings, begin = NULL, measure = NULL) {
  # While Rust is running, no handler of the user's can be reached. So conditions are held.
  held <- list()
  stopped_by <- NULL
  hold <- function(signalled) {
    held[[length(held) + 1]] <<- signalled
    tryInvokeRestart(if (inherits(signalled, "warning")) "muffleWarning" else "muffleMessage")
  }
  stop_with <- function(signalled) {
    stopped_by <<- stopped_by %||% signalled
    NULL
  }
  guarded <- function(callback) {
    function(first, second) {
      if (is.null(stopped_by)) {
        tryCatch(
          withCallingHandlers(callback(first, second), warning = hold, message = hold),
          error = stop_with, interrupt = stop_with
        )
      }
    }
  }
  # R looks for an interruption when it sleeps.
  go_on <- function(...) is.null(Sys.sleep(0))
  show <- progress_line()
  on.exit(show(""))
  callbacks <- lapply(list(show = show, go_on = go_on, begin = begin, measure = measure), guarded)

  response <- .Call(wrap__respond, verb, objects, plain(settings), callbacks)
  show("")
  lapply(response$remarks, signal_remark)
  for (signalled in unique(held)) {
    if (inherits(signalled, "warning")) warning(signalled) else message(signalled)
  }
  if (inherits(stopped_by, "error")) {
    stop(stopped_by)
  }
  if (!is.null(stopped_by) || identical(response$error$code, "stopped")) {
    signalCondition(structure(list(), class = c("interrupt", "condition")))
    invokeRestart("abort")
  }
  if (!is.null(response$error)) {
    refuse(response$error$message, response$error$code)
  }
  response$value
}
