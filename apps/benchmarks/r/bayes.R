# The peers of suites/bayes.ts: one chain, half of it warm-up. Arguments: the model, and the data folder.
arguments <- commandArgs(trailingOnly = TRUE)
read <- function(name) read.csv(file.path(arguments[2], paste0(name, ".csv")), stringsAsFactors = TRUE)
suppressMessages({ library(rstanarm); library(posterior); library(mgcv) })
stan <- function(fitter, ...) as.matrix(suppressWarnings(fitter(..., chains = 1, iter = 1000, seed = 1, refresh = 0)))

location_scale <- function() {
  suppressMessages({ library(rjags); load.module("glm", quiet = TRUE) })
  crash <- read("mcycle")
  mixed <- function(k) smooth2random(smoothCon(s(times, bs = "ps", k = k), crash, absorb.cons = TRUE)[[1]], "", type = 2)
  mu <- mixed(20); sigma <- mixed(10)
  code <- "model {
    for (i in 1:n) { y[i] ~ dnorm(b[1] + b[2] * x[i] + inprod(Z[i, ], u), exp(-2 * (c[1] + c[2] * x[i] + inprod(W[i, ], v)))) }
    for (j in 1:2) { b[j] ~ dnorm(0, 1 / 120^2); c[j] ~ dnorm(0, 1 / 5^2) }
    for (j in 1:18) { u[j] ~ dnorm(0, 1 / sd_u^2) }
    for (j in 1:8) { v[j] ~ dnorm(0, 1 / sd_v^2) }
    sd_u ~ dexp(size_u / 48); sd_v ~ dexp(size_v)
  }"
  size <- function(columns) sqrt(mean(rowSums(columns^2)))
  data <- list(n = nrow(crash), y = crash$accel, x = c(scale(crash$times)), Z = mu$rand[[1]], W = sigma$rand[[1]], size_u = size(mu$rand[[1]]), size_v = size(sigma$rand[[1]]))
  start <- list(c = c(3, 0), .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1)
  model <- jags.model(textConnection(code), data, start, n.adapt = 1000, quiet = TRUE)
  as.matrix(coda.samples(model, c("b", "c", "u", "v", "sd_u", "sd_v"), 5000, progress.bar = "none"))
}

zambia <- function() {
  children <- read("zambia-nutrition"); pairs <- read("zambia-neighbours")
  regions <- sort(unique(unlist(pairs)))
  penalty <- matrix(0, length(regions), length(regions), dimnames = list(regions, regions))
  for (k in seq_len(nrow(pairs))) penalty[as.character(pairs[k, 1]), as.character(pairs[k, 2])] <- -1
  penalty <- pmin(penalty, t(penalty)); diag(penalty) <- -rowSums(penalty)
  # stan_gamm4 drops regions without rows, so they are integrated out of the field.
  seen <- as.character(regions) %in% children$district
  field <<- penalty[seen, seen] - penalty[seen, !seen] %*% solve(penalty[!seen, !seen], penalty[!seen, seen])
  children$district <- factor(children$district)
  stan(stan_gamm4, stunting ~ memployment + meducation + urban + gender + s(mbmi, bs = "ps", k = 20) + s(agechild, bs = "ps", k = 20) + s(district, bs = "mrf", xt = list(penalty = field)), random = ~ (1 | district), data = children)
}

run <- switch(arguments[1],
  sleep = function() stan(stan_lmer, reaction ~ days + (days | subject), read("sleep-deprivation")),
  guatemala = function() stan(stan_glmer, immun ~ kid2p + mom25p + ord + ethn + momEd + husEd + momWork + rural + pcInd81 + (1 | mom) + (1 | comm), read("guatemala-immunisation"), binomial),
  zambia = zambia,
  patents = function() stan(stan_glmer, ncit ~ opp + biopharm + ustwin + patus + patgsgr + log(nclaims) + (1 | year) + (1 | ncountry), read("patent-citations"), neg_binomial_2),
  crash = location_scale
)
time <- system.time(draws <- run())
cat(jsonlite::toJSON(list(seconds = time[["user.self"]] + time[["sys.self"]], ess = min(apply(draws, 2, ess_bulk))), auto_unbox = TRUE))
