# Median milliseconds of mgcv::ldTweedie, and its total, on the rows that suites/tweedie.ts wrote.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- as.integer(arguments[2])
columns <- matrix(readBin(arguments[1], "double", 4 * rows), rows)
y <- columns[, 1]
mu <- exp(columns[, 2])

# mgcv has a faster path for a single dispersion and power.
shorten <- function(values) if (all(values == values[1])) values[1] else values
rho <- shorten(columns[, 3])
theta <- shorten(columns[, 4])
task <- function() mgcv::ldTweedie(y, mu, rho = rho, theta = theta, a = 1.001, b = 1.999)

total <- sum(task()[, 1])
milliseconds <- median(replicate(7, {
  start <- Sys.time()
  task()
  1000 * as.numeric(Sys.time() - start, units = "secs")
}))
cat(jsonlite::toJSON(list(milliseconds = milliseconds, total = total), auto_unbox = TRUE, digits = NA))
