# The within-site spectrum of reference/10-berlin-two-level-face.json, from the full smoother matrix.
# It shows how many components reach 99%. Usage: Rscript two-level-face.R berlin-traffic-2023.csv
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
data <- data[order(data$site, data$date, data$t), ]
site <- data$site[data$t == 1]
basis <- mgcv::cSplineDes(1:24, seq(1, 24, length.out = 11))
step <- diag(10)[c(2:10, 1), ] - diag(10)
penalty <- crossprod(step %*% step)

for (column in c("qCar", "vCar")) {
  y <- matrix(log(data[[column]]), ncol = 24, byrow = TRUE)
  sizes <- table(site)
  weights <- sqrt(nrow(y) * as.vector(sizes[site]) / sum(sizes * (sizes - 1)))
  within <- weights * (y - apply(y, 2, ave, site))
  smoothers <- lapply(exp(seq(-20, 20, length.out = 100)), function(lambda)
    basis %*% solve(crossprod(basis) + lambda * penalty, t(basis)))
  gcv <- sapply(smoothers, function(s) sum((within - within %*% s)^2) / (1 - 0.7 * sum(diag(s)) / 24)^2)
  values <- eigen(crossprod(within %*% smoothers[[which.min(gcv)]]) / nrow(y) / 24)$values[1:10]
  print(signif(rbind(values, share = cumsum(values) / sum(values)), 4))
}
