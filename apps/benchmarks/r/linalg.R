# Median milliseconds of R's BLAS, LAPACK and Matrix package on the tasks of suites/linalg.ts.
suppressPackageStartupMessages(library(Matrix))
sizes <- as.integer(commandArgs(trailingOnly = TRUE))
n <- sizes[1]
side <- sizes[2]

median_ms <- function(task, repeats = 7) {
  task()
  median(replicate(repeats, {
    start <- Sys.time()
    task()
    1000 * as.numeric(Sys.time() - start, units = "secs")
  }))
}

set.seed(1)
a <- matrix(rnorm(n * n), n)
b <- matrix(rnorm(n * n), n)
positive <- crossprod(a) + diag(n)

path <- bandSparse(side, k = 1, diagonals = list(rep(-1, side - 1)), symmetric = TRUE)
grid <- forceSymmetric(kronecker(path, Diagonal(side)) + kronecker(Diagonal(side), path) + 4.1 * Diagonal(side^2))
fresh <- function(super) {
  # Matrix keeps a factor inside its argument, and would return that one.
  grid@factors <- list()
  Cholesky(grid, LDL = FALSE, super = super)
}
# The better of the simplicial and the supernodal method.
best <- function(time) min(time(FALSE), time(TRUE))

cat(jsonlite::toJSON(auto_unbox = TRUE, digits = NA, list(
  blas = if (grepl("openblas", extSoftVersion()[["BLAS"]])) "OpenBLAS" else "R's BLAS",
  product = median_ms(function() a %*% b),
  cholesky = median_ms(function() chol(positive)),
  eigen = median_ms(function() eigen(positive, symmetric = TRUE), 3),
  sparse = best(function(super) median_ms(function() fresh(super), 3)),
  refactor = best(function(super) {
    factor <- fresh(super)
    median_ms(function() update(factor, grid), 3)
  })
)))
