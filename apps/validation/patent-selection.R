# An independent run of the case 15-patent-zip-selection, sharing no code with partialpool. It keeps
# delta, psi^2 and omega as variables, with the conditionals of Klein et al. (2021, section 4).
# Usage: Rscript patent-selection.R ../shared > patent-selection.json
set.seed(1)
data <- read.csv(file.path(commandArgs(trailingOnly = TRUE)[1], "data", "patent-citations.csv"))
signed <- c("opp", "biopharm", "patus", "patgsgr"); continuous <- c("year", "ncountry", "nclaims")
data[signed] <- 2 * data[signed] - 1
data[continuous] <- scale(data[continuous])
spectrum <- eigen(crossprod(diff(diag(22), differences = 2)), symmetric = TRUE)
whitened <- function(x) {
  ends <- range(x) + c(-0.01, 0.01) * diff(range(x))
  splines::splineDesign(ends[1] + diff(ends) / 19 * (-3:22), x) %*% spectrum$vectors[, 1:20] %*% diag(spectrum$values[1:20]^-0.5)
}
X <- cbind(1, as.matrix(data[c("ustwin", signed, continuous)]), do.call(cbind, lapply(data[continuous], whitened)))
y <- data$ncit; p <- ncol(X)
names <- c("ustwin", signed, paste0(continuous, "_lin"), paste0(continuous, "_nonlin"))
own <- c(NA, 1:8, rep(9:11, each = 20)); effect <- c(own, own + 11); size <- tabulate(effect)
a <- 5
b <- rep(c(rep(40.2323, 5), 5.11268, 8.01308, 1.87385, 0.131918, 0.133497, 0.128951), 2)
r <- rep(c(rep(0.00042781, 8), 0.0023682, 0.0023572, 0.0024172), 2)
pool <- c(rep(1, 8), 2:4, rep(5, 8), 6:8)

log_lik <- function(beta) {
  eta <- X %*% matrix(beta, p); rate <- exp(eta[, 1])
  sum(ifelse(y == 0, log(exp(eta[, 2]) + exp(-rate)), y * eta[, 1] - rate) - log1p(exp(eta[, 2])))
}
# The score and Fisher information, which shape a Metropolis-Hastings proposal for all coefficients.
expand <- function(beta) {
  eta <- X %*% matrix(beta, p); rate <- exp(eta[, 1]); pi <- plogis(eta[, 2]); p0 <- pi + (1 - pi) * exp(-rate)
  block <- function(w) crossprod(X, w * X)
  cross <- block(-pi * (1 - pi) * rate * exp(-rate) / p0)
  list(score = c(crossprod(X, cbind(y - rate + (y == 0) * pi * rate / p0, (y == 0) * pi / p0 - pi))),
       information = rbind(cbind(block(rate * (1 - pi) * (1 - pi * rate * exp(-rate) / p0)), cross), cbind(cross, block(pi^2 * (1 - p0) / p0))))
}
penalty <- function(tau2) diag(ifelse(is.na(effect), 0, 1 / tau2[effect]))
tau2 <- rep(c(rep(0.1, 8), rep(0.02, 3)), 2); beta <- c(1, rep(0, 2 * p - 1))
for (step in 1:40) { at <- expand(beta); beta <- beta + 0.5 * c(solve(at$information + penalty(tau2), at$score - penalty(tau2) %*% beta)) }
linear <- at$score + c(at$information %*% beta)
excess <- function(beta) log_lik(beta) - sum(linear * beta) + 0.5 * sum(beta * at$information %*% beta)

sweeps <- 42000; kept <- matrix(0, sweeps, 32)
psi2 <- b / a; omega <- rep(0.5, 8); delta <- rep(1, 22); current <- excess(beta)
for (sweep in 1:sweeps) {
  root <- chol(at$information + penalty(tau2))
  proposal <- backsolve(root, backsolve(root, linear, transpose = TRUE) + rnorm(2 * p)); proposed <- excess(proposal)
  if (log(runif(1)) < proposed - current) { beta <- proposal; current <- proposed }
  squares <- c(rowsum(beta[!is.na(effect)]^2, effect[!is.na(effect)]))
  # tau^2 is generalised inverse Gaussian: here by random-walk steps in its log.
  density <- function(t) (1 - size) / 2 * log(t) - (t / (r^(1 - delta) * psi2) + squares / t) / 2
  for (step in 1:10) {
    other <- tau2 * exp(3 * rnorm(22) / sqrt(size))
    tau2 <- ifelse(log(runif(22)) < density(other) - density(tau2), other, tau2)
  }
  inclusion <- plogis(qlogis(omega[pool]) + log(r) / 2 + tau2 * (1 / r - 1) / (2 * psi2))
  delta <- runif(22) < inclusion
  psi2 <- (b + tau2 / (2 * r^(1 - delta))) / rgamma(22, a + 0.5)
  omega <- rbeta(8, 1 + c(rowsum(1 * delta, pool)), 1 + c(rowsum(1 - delta, pool)))
  kept[sweep, ] <- c(inclusion, beta[c(2:6, p + 2:6)])
}
kept <- kept[-(1:2000), ]
keys <- function(kind, which) paste0(rep(c("lambda.", "pi."), each = length(which)), kind, which)
values <- c(setNames(colMeans(kept), c(keys("inclusion.", names), keys("mean.", names[1:5]))), setNames(apply(kept[, 23:32], 2, sd), keys("sd.", names[1:5])))
cat(jsonlite::toJSON(as.list(signif(values, 4)), auto_unbox = TRUE, pretty = TRUE, digits = NA), "\n")
