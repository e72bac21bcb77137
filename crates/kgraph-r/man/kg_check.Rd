\name{kg_check}
\alias{kg_check}
\alias{kg_realize}
\alias{kg_sample_sequence}
\title{From Numbers to Networks}
\description{
\code{kg_check} says whether any simple graph has some degrees, margins or core numbers.
\code{kg_realize} builds one, and \code{kg_sample_sequence} draws random ones.
}
\usage{
kg_check(degrees = NULL, in_degrees = NULL, margins = NULL, cores = NULL,
         connected = FALSE)

kg_realize(degrees = NULL, in_degrees = NULL, margins = NULL, cores = NULL,
           connected = FALSE)

kg_sample_sequence(degrees = NULL, in_degrees = NULL, margins = NULL,
                   cores = NULL, connected = FALSE, model = NULL, n = NULL,
                   seed = NULL, ...)
}
\arguments{
\item{degrees}{Each node's degree, or its out-degree. Any names become those of the nodes.}
\item{in_degrees}{These make the graph directed.}
\item{margins}{A list of the sums of the rows and of the columns of a table of zeros and ones.}
\item{cores}{Each node's core number.}
\item{connected}{Whether a graph with the \code{degrees} must be in one piece.}
\item{model}{The default keeps just the numbers.}
\item{n}{How many to draw. The default is 1.}
\item{seed}{The same seed gives the same results on any number of threads, and in the command. Without one, \code{\link{set.seed}} decides.}
\item{\dots}{Options of the model.}
}
\value{
\code{kg_check} gives \code{TRUE}, or \code{FALSE} with the attribute \code{reason}, which counts nodes from 0.
 \code{kg_realize}
gives a matrix for margins, and otherwise what \code{\link{kg_read}} does. \code{kg_sample_sequence} gives
a list of those.
}
\examples{
kg_check(c(3, 3, 1, 1))
kg_realize(c(a = 2, b = 2, c = 1, d = 1))
kg_sample_sequence(margins = list(c(2, 1, 1), c(2, 2)), n = 2, seed = 1)
}
