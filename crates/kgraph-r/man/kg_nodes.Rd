\name{kg_nodes}
\alias{kg_nodes}
\alias{kg_pairs}
\alias{kg_sets}
\alias{plot.kg_ranking}
\alias{summary.kg_ranking}
\title{Which Nodes, Pairs or Sets Are Surprising?}
\description{
\code{kg_nodes} tests a number of each node. \code{kg_pairs} tests how many partners each two nodes
share. \code{kg_sets} tests whether each set of nodes lies together, or close to other sets. All control
the false discovery rate.
}
\usage{
kg_nodes(x, stat = NULL, model = NULL, n = NULL, seed = NULL, ...)

kg_pairs(x, model = NULL, n = NULL, seed = NULL, ...)

kg_sets(x, sets, stat = NULL, model = NULL, n = NULL, seed = NULL, to = NULL, ...)

\method{plot}{kg_ranking}(x, top = 20, ...)
}
\arguments{
\item{x}{A network, in any of the \link[=kgraphnull]{forms that the package takes}. For \code{plot}, a result.}
\item{stat}{For nodes: \code{"clustering"} by default, \code{"triangles"}, \code{"betweenness"},
  \code{"pagerank"} and others, or a function that gives a number for each node, by name or in order.
  For sets: \code{"set-component"}, \code{"edges-within"}, \code{"proximity"} or \code{"separation"}.}
\item{model}{One \link[=kgraphnull]{model}. The default is \code{"config"}, and for sets
  \code{"shuffle-labels+degree-bins"}.}
\item{n}{How many samples to draw. The default is what the correction needs, as far as time allows.}
\item{seed}{The same seed gives the same results on any number of threads, and in the command. Without one, \code{\link{set.seed}} decides.}
\item{sets}{A list of vectors of nodes, a data frame of set and member, or a file such as a GMT file.}
\item{to}{Further sets, each of which is paired with each of \code{sets}.}
\item{\dots}{Any of the \link[=kgraphnull]{further arguments}. For the pairs of a two-mode network,
  \code{side} is \code{"rows"} or \code{"columns"}.}
\item{top}{How many of the most surprising to draw.}
}
\value{
A list of class \code{kg_ranking}, whose \code{results} have the most surprising first. It has
\code{print}, \code{summary}, \code{plot} and \code{as.data.frame}. That of pairs also has a
\code{backbone}: the network of those that share significantly more than chance gives.
}
\examples{
plot(kg_nodes("example:karate", "triangles", n = 200, seed = 1))
kg_pairs("example:davis", side = "columns", n = 200, seed = 1, top = 3)
kg_sets("example:karate", list(near = c(4, 5, 6, 10, 16), apart = c(9, 11, 26)), n = 200, seed = 1)
}
