# Figures in base graphics.

tested_verdicts <- c("higher", "lower", "different", "typical", "inconclusive")
null_color <- "#8fbcd9"

# The panels that `stats` and `model` choose, or else all that have something to show.
chosen_panels <- function(panels, stats, model, most) {
  panels <- panels[panels$verdict %in% tested_verdicts, ]
  panels <- panels[panels$statistic %in% (stats %||% panels$statistic), ]
  panels <- panels[panels$model %in% (model %||% panels$model), ]
  if (nrow(panels) == 0) {
    refuse("no such statistic varies under such a model, so there is nothing to plot")
  }
  if (nrow(panels) > most) {
    advice <- sprintf("showing %d of %d panels; `stats` and `model` choose", most, nrow(panels))
    signal_remark(list(severity = "note", code = "list-cut-short", message = advice))
  }
  utils::head(panels, most)
}

plot.kg_test <- function(x, stats = NULL, model = NULL, ...) {
  panels <- chosen_panels(verdicts_of(x, c("model", "statistic", "verdict")), stats, model, 12)
  grid <- rev(grDevices::n2mfrow(nrow(panels)))
  before <- graphics::par(mfrow = grid, mar = c(3.2, 3.2, 3, 1), mgp = c(2, 0.7, 0))
  on.exit(graphics::par(before))
  for (panel in split(panels, seq_len(nrow(panels)))) {
    is_of_model <- x$results$model == panel$model
    points <- x$results[is_of_model & x$results$series %in% panel$statistic, ]
    if (nrow(points) > 0) {
      plot_curve(points)
    } else {
      row <- which(is_of_model & x$results$statistic == panel$statistic)
      plot_null(x$values[[row]], x$weights[[row]], x$results$observed[row])
    }
    graphics::title(panel$statistic, line = 1.6, cex.main = 1)
    graphics::mtext(paste(panel$verdict, "under", panel$model), line = 0.4, cex = 0.75)
  }
  invisible(x)
}

# A histogram of the samples, with the network as a black line.
plot_null <- function(values, weights, observed) {
  weights <- if (length(weights) == 0) rep(1, length(values)) else weights
  is_known <- is.finite(values)
  breaks <- graphics::hist(values[is_known], breaks = 20, plot = FALSE)$breaks
  bins <- cut(values[is_known], breaks, include.lowest = TRUE)
  shares <- vapply(split(weights[is_known], bins), sum, 0) / sum(weights[is_known])
  graphics::plot(
    range(breaks, observed), c(0, max(shares)),
    type = "n", xlab = "the line is the network", ylab = "share of the samples"
  )
  graphics::rect(utils::head(breaks, -1), 0, breaks[-1], shares, col = null_color, border = NA)
  graphics::abline(v = observed, lwd = 2)
}

# The network as a black line, in the band of the samples.
plot_curve <- function(points) {
  at <- if (anyNA(points$x)) seq_len(nrow(points)) else points$x
  heights <- range(points[c("observed", "band_low", "band_high")], finite = TRUE)
  graphics::plot(range(at), heights, type = "n", xlab = "the line is the network", ylab = "")
  in_band <- which(is.finite(points$band_low + points$band_high))
  outline <- c(points$band_low[in_band], rev(points$band_high[in_band]))
  graphics::polygon(c(at[in_band], rev(at[in_band])), outline, col = null_color, border = NA)
  graphics::lines(at, points$observed, lwd = 2)
}

# Room in lines for the longest of these labels, up to half of the figure.
margin_for <- function(labels, side = 1) {
  inches <- min(max(graphics::strwidth(labels, "inches")), graphics::par("fin")[side] / 2)
  1.5 + inches / graphics::par("csi")
}

plot.kg_ranking <- function(x, top = 20, ...) {
  rows <- utils::head(x$results[x$results$verdict %in% tested_verdicts, ], top)
  if (nrow(rows) == 0) {
    refuse("nothing varies under this model, so there is nothing to plot")
  }
  rows <- rows[rev(seq_len(nrow(rows))), ]
  parts <- rows[intersect(c("node", "first", "second", "set", "to"), names(rows))]
  labels <- do.call(paste, c(unname(parts), sep = " - "))
  before <- graphics::par(mar = c(4.5, margin_for(labels), 3, 1))
  on.exit(graphics::par(before))
  at <- seq_along(labels)
  low <- rows$mean - 2 * rows$sd
  high <- rows$mean + 2 * rows$sd
  graphics::plot(
    range(rows$observed, low, high, finite = TRUE), c(0.5, length(at) + 0.5),
    type = "n", yaxt = "n", ylab = "", main = paste(x$statistic, "under", x$model),
    xlab = "bars: the null mean and 2 sd; dots: the network, filled if significant"
  )
  graphics::axis(2, at, labels, las = 1, tick = FALSE)
  graphics::segments(low, at, high, at, col = null_color, lwd = 6)
  graphics::points(rows$observed, at, pch = ifelse(rows$verdict %in% c("higher", "lower"), 19, 1))
  invisible(x)
}

plot.kg_comparison <- function(x, stats = NULL, model = NULL, ...) {
  rows <- x$results[is.na(x$results$series), ]
  rows <- chosen_panels(rows, stats, model, Inf)
  tests <- paste(rows$statistic, "under", rows$model)
  across <- unique(tests)
  down <- rev(x$networks$network)
  places <- cbind(match(tests, across), match(rows$network, down))
  # The shade grows ever more slowly, and is full at a z of 30.
  shades <- matrix(NA_real_, length(across), length(down))
  shades[places] <- sign(rows$z) * pmin(log1p(abs(rows$z)) / log1p(30), 1)
  before <- graphics::par(mar = c(margin_for(across, 2), margin_for(down), 3, 1))
  on.exit(graphics::par(before))
  graphics::image(
    0:length(across) + 0.5, 0:length(down) + 0.5, shades,
    zlim = c(-1, 1), axes = FALSE, xlab = "", ylab = "",
    col = grDevices::colorRampPalette(c("#5aa5dc", "white", "#f08c46"))(41)
  )
  graphics::mtext("orange: above the null; blue: below; marked: significant", line = 1)
  graphics::axis(1, seq_along(across), across, las = 2, tick = FALSE)
  graphics::axis(2, seq_along(down), down, las = 1, tick = FALSE)
  graphics::points(places, pch = c(higher = 24, lower = 25)[rows$verdict], bg = "black")
  invisible(x)
}
