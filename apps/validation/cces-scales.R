# An independent calculation of the posterior of the seven CCES scales, sharing no code with ours.
# The coefficients are integrated out under a second-order expansion of the likelihood, which is
# close to exact with 5,000 respondents, and the scales are sampled by random-walk Metropolis.
# Usage: Rscript cces-scales.R SHARED (a few minutes)
data <- function(name) read.csv(file.path(commandArgs(trailingOnly = TRUE)[1], "data", name))
d <- merge(data("cces18-5k.csv"), data("cces18-states.csv"))
groups <- with(d, list(
  state = state, eth = eth, age = age, educ = educ,
  "male:eth" = paste(male, eth), "educ:age" = paste(educ, age), "educ:eth" = paste(educ, eth)
))
fixed <- cbind(1, scale(model.matrix(~ male + repvote + region, d)[, -1], scale = FALSE))
indicators <- lapply(groups, function(g) model.matrix(~ 0 + g))
X <- do.call(cbind, c(list(fixed), indicators))
variances <- function(sd) c(rep(2.5^2, ncol(fixed)), rep(sd^2, sapply(indicators, ncol)))

beta <- numeric(ncol(X))
for (step in 1:10) {
  p <- plogis(drop(X %*% beta))
  A <- crossprod(X, p * (1 - p) * X)
  b <- drop(A %*% beta + crossprod(X, d$abortion - p))
  beta <- solve(A + diag(1 / variances(rep(0.2, 7))), b)
}
logPosterior <- function(sd) {
  v <- variances(sd)
  R <- chol(A + diag(1 / v))
  0.5 * sum(backsolve(R, b, transpose = TRUE)^2) - sum(log(diag(R))) - 0.5 * sum(log(v)) - sum(sd)
}

set.seed(1)
steps <- c(0.04, 0.25, 0.1, 0.12, 0.13, 0.045, 0.05)
sd <- rep(0.2, 7)
current <- logPosterior(sd)
draws <- matrix(0, 1e5, 7, dimnames = list(NULL, names(groups)))
for (i in seq_len(nrow(draws))) {
  proposal <- abs(sd + steps * rt(7, 3) * 0.6)
  value <- logPosterior(proposal)
  if (log(runif(1)) < value - current) {
    sd <- proposal
    current <- value
  }
  draws[i, ] <- sd
}

# The scale of ethnicity, with four levels, has a tail that a random walk seldom visits. Its moments
# are therefore averaged over exact conditional laws, found by quadrature on the log scale.
grid <- exp(seq(log(1e-4), log(20), length.out = 80))
conditional <- apply(draws[seq(25, nrow(draws), 25), ], 1, function(sd) {
  value <- sapply(grid, function(eth) logPosterior(replace(sd, 2, eth))) + log(grid)
  weight <- proportions(exp(value - max(value)))
  c(sum(weight * grid), sum(weight * grid^2))
})
moments <- rowMeans(conditional)
cat("eth: mean", moments[1], "sd", sqrt(moments[2] - moments[1]^2), "\n")
