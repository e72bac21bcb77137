\name{kg_sample}
\alias{kg_sample}
\alias{kg_commsim}
\title{Draw Random Networks}
\description{
\code{kg_sample} draws networks that keep what you choose. \code{kg_commsim} makes such a model a null
model for \code{oecosimu} and \code{nullmodel} of \pkg{vegan}.
}
\usage{
kg_sample(x, model = NULL, n = NULL, seed = NULL, ...)

kg_commsim(model = "config", ...)
}
\arguments{
\item{x}{A network, in any of the \link[=kgraphnull]{forms that the package takes}.}
\item{model}{One \link[=kgraphnull]{model}. The default of \code{kg_sample} is the first that a test
  would use.}
\item{n}{How many to draw. The default is 1.}
\item{seed}{The same seed gives the same results on any number of threads, and in the command. Without one, \code{\link{set.seed}} decides.}
\item{\dots}{Any of the \link[=kgraphnull]{further arguments}.}
}
\details{
Samples have edge weights only if the model needs them, or with \code{edge_weights = TRUE}. Other data of
the edges are not kept. Under \code{"shuffle-labels"}, each node moves to a new place in the graph with
its name and its attributes.

The samples need no burn-in and no thinning.
}
\value{
\code{kg_sample} gives a list of networks of the class of \code{x}, with its names and the attributes of
its nodes. For a web that is a list of matrices, as \code{nullmodel} of \pkg{bipartite} gives. A path
gives what \code{\link{kg_read}} does. Under an importance sampler, the list has the attribute
\code{log_weights}.

\code{kg_commsim} gives an object of class \code{commsim}.
}
\examples{
web <- matrix(c(9, 2, 0, 1, 4, 1, 0, 0, 6, 3, 1, 0), 3, dimnames = list(letters[1:3], LETTERS[1:4]))
kg_sample(web, "counts+links", n = 2, seed = 1)

if (requireNamespace("vegan", quietly = TRUE)) {
  data(sipoo, package = "vegan")
  vegan::oecosimu(sipoo, vegan::nestedchecker, kg_commsim("config"), nsimul = 19)
}
}
