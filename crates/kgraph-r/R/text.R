# Text and plain values, as the Rust library takes them.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x))

# Text without a declared encoding is in the session's, or else is taken as UTF-8.
as_utf8 <- function(text) {
  is_undeclared <- Encoding(text) %in% c("unknown", "bytes")
  converted <- iconv(text[is_undeclared], "", "UTF-8")
  text[is_undeclared] <- ifelse(is.na(converted), text[is_undeclared], converted)
  Encoding(text[is_undeclared]) <- "UTF-8"
  text <- enc2utf8(text)
  if (!all(validUTF8(text))) {
    shown <- iconv(text[!validUTF8(text)][1], "UTF-8", "ASCII", sub = "byte")
    refuse(sprintf("the encoding of \"%s\" is not known; declare it with Encoding()", shown))
  }
  text
}

# Any vector as text, with NA kept. R itself would write 100000 as 1e+05.
as_text <- function(values) {
  if (is.null(values)) {
    return(character())
  }
  if (!is.atomic(values) && !is.list(values)) {
    refuse(sprintf("names are text, numbers or factors, not %s", class(values)[1]))
  }
  text <- as.character(values)
  if (is.numeric(values)) {
    is_whole <- is.finite(values) & values == trunc(values) & abs(values) < 1e15
    text[is_whole] <- sprintf("%.0f", values[is_whole] + 0)
  }
  text[is.na(values)] <- NA
  as_utf8(text)
}

# A setting with all its text in UTF-8, and without the parts that are NULL.
plain <- function(value, name = "") {
  if (is.list(value)) {
    value <- Filter(Negate(is.null), value)
    return(with_text_names(Map(plain, value, names(value) %||% rep(name, length(value)))))
  }
  if (!typeof(value) %in% c("logical", "integer", "double", "character") || anyNA(value)) {
    refuse(sprintf("`%s` takes text, numbers, TRUE or FALSE, and no NA", name), "invalid-option")
  }
  if (is.character(value) || is.factor(value)) as_text(value) else as.vector(value)
}

with_text_names <- function(values) {
  if (!is.null(names(values))) {
    names(values) <- as_utf8(names(values))
  }
  values
}

as_frame <- function(columns) list2DF(as.list(columns))
