\name{kgraphnull-package}
\alias{kgraphnull-package}
\alias{kgraphnull}
\title{Null Models for Network Science}
\docType{package}
\description{
Is a pattern in your network surprising? \code{\link{kg_test}} compares it with random graphs that keep
what you choose, and \code{\link{kg_sample}} draws such graphs. This page says what all functions share.
}
\section{Networks}{
\describe{
  \item{A matrix, a table or a matrix of \pkg{Matrix}}{A square one is an adjacency matrix, and is
    directed unless it is symmetric. It is two-mode if it is not square, if its rows and columns have
    no name in common, or with \code{two_mode = TRUE}. \code{NA} is no edge, and a pair that a model
    with \code{+fixed} leaves alone. Two or three columns without row names are read like a data frame.}
  \item{A data frame}{With numbers alone and row names, it is a matrix. Otherwise it is read like a CSV
    file, which usually makes it a list of edges.}
  \item{An object of \pkg{igraph} or \pkg{network}}{With its direction, its sides and the attributes of
    its nodes.}
  \item{A path}{A file in any format that kgraph reads, or a built-in graph: \code{"example:karate"},
    \code{"example:florentine"}, \code{"example:lesmis"} or \code{"example:davis"}.}
  \item{Many networks}{A list of any of these, several paths, a folder, or an array of three dimensions.
    They are for \code{kg_test}, \code{kg_stats} and \code{kg_report}.}
}
}
\section{Models}{
\tabular{ll}{
  \code{"config"} \tab The degrees, or both margins of a table\cr
  \code{"gnm"} \tab The number of edges\cr
  \code{"connected"} \tab The degrees, in one piece\cr
  \code{"reciprocal"} \tab The degrees and the mutual pairs\cr
  \code{"core"}, \code{"core-degree"}, \code{"fingerprint"} \tab The core numbers, alone or with more\cr
  \code{"joint-degree"}, \code{"nest"} \tab The mixing of degrees, or wider neighbourhoods\cr
  \code{"counts"}, \code{"counts+links"} \tab The totals of a table of counts, and its number of links\cr
  \code{"shuffle-weights"}, \code{"strength"} \tab The edges, or the degrees and the strengths\cr
  \code{"shuffle-labels"} \tab The graph, while the nodes' attributes move
}
A name may ask for more, as in \code{"config+groups=office"}, \code{"config+lengths"} or
\code{"nest+depth=3"}.
}
\section{Further arguments}{
They are the options of the command \command{kgraph}, with underscores for hyphens.
\describe{
  \item{\code{edge_weights}, \code{weight_column}}{Use the edge weights, from this column or attribute.
    A model or a statistic that needs them implies that.}
  \item{\code{weights_are_lengths}}{A light edge is a close tie.}
  \item{\code{threshold}, \code{density}, \code{absolute}}{Keep the heavier edges alone, perhaps by the
    size of their weights. Several values make a network each.}
  \item{\code{directed}, \code{two_mode}, \code{one_mode}, \code{largest_component}}{\code{TRUE} or
    \code{FALSE}.}
  \item{\code{nodes}}{A data frame or a file of attributes, joined by the nodes' names.}
  \item{\code{set}, \code{to}}{The names of some nodes, or a file of them, for \code{"edges-within"},
    \code{"set-component"}, \code{"proximity"} and \code{"separation"}.}
  \item{\code{second}}{Another network on the same nodes, for \code{"edge-correlation"}.}
  \item{\code{distances}, \code{coordinates}}{For \code{+lengths}: a matrix, a \code{dist} or a file; or
    else the names of the attributes that place the nodes.}
  \item{\code{fixed_pairs}}{For \code{+fixed}: two columns of nodes, or a file.}
  \item{\code{source_column}, \code{target_column}, \code{layer}, \code{sheet}, \code{delimiter},
    \code{encoding}, \code{header} and others}{How to read a file or a data frame.}
  \item{\code{method}, \code{sweeps}, \code{keep_side}, \code{depth} and others}{Options of the models.}
  \item{\code{alpha}, \code{top}, \code{mixing_check}}{The level of a test, how many nodes or pairs to
    list, and \code{FALSE} to skip the check that the chains ran long enough.}
  \item{\code{threads}}{The default is one for each core.}
}
}
\section{Conditions and progress}{
What was dropped or assumed is a message of class \code{kgraph_note}. A doubt about a result is a warning
of class \code{kgraph_warning}, and an error has the class \code{kgraph_error}. Each also has its code as
its first class, such as \code{"dropped-edges"}. Go by that, since the wording may change. They are
signalled when the work has ended.

Long work shows its progress in an interactive session, and stops on an interruption. The option
\code{kgraphnull.progress} turns the progress on or off.
}
\examples{
quiet <- function(note) invokeRestart("muffleMessage")
withCallingHandlers(kg_stats("example:lesmis", "triangles"), `ignored-edge-data` = quiet)
}
