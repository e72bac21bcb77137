\name{kg_read}
\alias{kg_read}
\alias{kg_stats}
\alias{kg_cores}
\alias{print.kg_network}
\alias{as.data.frame.kg_network}
\title{Read and Measure a Network}
\description{
\code{kg_read} shows a network as kgraph reads it. \code{kg_stats} measures it, and \code{kg_cores} says
how deep in it each node lies. None of them draws random numbers.
}
\usage{
kg_read(x, ...)

kg_stats(x, stats = NULL, ...)

kg_cores(x, by = "degree", ...)
}
\arguments{
\item{x}{A network, in any of the \link[=kgraphnull]{forms that the package takes}.}
\item{stats}{Names of statistics, as for \code{\link{kg_test}}.}
\item{by}{What to peel by: \code{"degree"}, \code{"in"} or \code{"out"} for arcs, or \code{"strength"}
  for sums of weights. \code{"onion"} gives the round in which a node is removed.}
\item{\dots}{Any of the \link[=kgraphnull]{further arguments}.}
}
\value{
\code{kg_read} gives a list of class \code{kg_network}, which every function takes. It has the data frames
\code{edges}, \code{nodes} and \code{missing}, and \code{directed}. The first two are what
\code{graph_from_data_frame} of \pkg{igraph} takes.

\code{kg_stats} and \code{kg_cores} give a vector with names. For many networks, or for the samples of a
stored ensemble, \code{kg_stats} gives a long data frame.
}
\examples{
karate <- kg_read("example:karate")
head(karate$nodes)
kg_stats(karate, c("triangles", "assortativity:club"))
table(kg_cores(karate))
}
