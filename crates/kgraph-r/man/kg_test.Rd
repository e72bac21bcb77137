\name{kg_test}
\alias{kg_test}
\alias{kg_report}
\alias{plot.kg_test}
\alias{plot.kg_comparison}
\alias{summary.kg_test}
\alias{summary.kg_comparison}
\alias{print.kg_result}
\alias{print.kg_summary}
\alias{as.data.frame.kg_result}
\title{Is a Network Surprising?}
\description{
\code{kg_test} compares statistics of a network with those of random graphs. \code{kg_report} does so
with more models and statistics, and writes one web page.
}
\usage{
kg_test(x, model = NULL, stats = NULL, n = NULL, seed = NULL, ...)

kg_report(x, output = "report.html", model = NULL, stats = NULL, n = NULL,
          seed = NULL, ..., figures = NULL, title = NULL)

\method{plot}{kg_test}(x, stats = NULL, model = NULL, ...)

\method{plot}{kg_comparison}(x, stats = NULL, model = NULL, ...)
}
\arguments{
\item{x}{One network or many, in any of the \link[=kgraphnull]{forms that the package takes}. For
  \code{plot}, a result.}
\item{model}{What the random graphs keep: one \link[=kgraphnull]{model} or several. The default is those
  that suit the network.}
\item{stats}{Names such as \code{"triangles"}, \code{"clustering"}, \code{"motifs"}, \code{"nodf"},
  \code{"c-score"}, \code{"h2-prime"} or \code{"assortativity:office"}. It may also be a function, or a
  list of names and functions. A function gets a network of the class of \code{x}, and gives one number
  or \code{NA}. The default is a few that suit the network.}
\item{n}{Samples of each model. The default is usually 1000.}
\item{seed}{The same seed gives the same results on any number of threads, and in the command. Without one, \code{\link{set.seed}} decides.}
\item{\dots}{Any of the \link[=kgraphnull]{further arguments}.}
\item{output}{The page to write.}
\item{figures}{A folder that also gets each figure as SVG, and its numbers as CSV.}
\item{title}{What the page calls the network.}
}
\details{
P-values are two-sided and never 0. \code{p_adjusted} is corrected for the other statistics of the same
model, and decides the verdict. Nothing is corrected across models or networks. Of many networks, one
that fails is left out with a warning.
}
\value{
A list of class \code{kg_test}, with the keys of the command's JSON. \code{results} has a row for each
model and number, and \code{values} has the samples' values for each of those rows. For many networks the
class is \code{kg_comparison}, \code{results} has a first column \code{network}, and \code{failed} lists
those that were left out.

Both have \code{print}, \code{summary}, \code{plot} and \code{as.data.frame}, and can be saved.
}
\examples{
found <- kg_test("example:davis", stats = c("nodf", "c-score"), n = 200, seed = 1)
summary(found)
plot(found)

# A statistic of your own gets matrices, if the network is one.
ties <- 1 * (abs(outer(1:20, 1:20, "-")) \%in\% 1:2)
dim(ties) <- c(20, 20)
closed_walks <- function(m) sum(diag(m \%*\% m \%*\% m))
kg_test(ties, "config", closed_walks, n = 100, seed = 1)

kg_test(c("example:karate", "example:florentine"), "config", "clustering", n = 100, seed = 1)
kg_report("example:florentine", tempfile(fileext = ".html"), "config", "triangles", n = 50)
}
