# Fits one model of suites/likelihood.ts, and prints its CPU seconds and its criterion.
# The first argument names the model. The second is a CSV file: lme4's data is written to it, and
# simulated data is read from it.
suppressMessages({ library(lme4); library(mgcv) })
arguments <- commandArgs(trailingOnly = TRUE)
exported <- list(lmer = InstEval, glmer = VerbAgg)[[arguments[1]]]
if (is.null(exported)) d <- read.csv(arguments[2]) else write.csv(exported, arguments[2], row.names = FALSE)

smooths <- function(left, which) reformulate(sprintf("s(x%d, bs = 'ps', k = 20)", which), left)
task <- switch(arguments[1],
  lmer = function() logLik(lmer(y ~ service + (1 | s) + (1 | d) + (1 | dept:service), exported)),
  glmer = function() logLik(glmer(r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item), exported, binomial)),
  bam = function() sum(bam(smooths("y", 1:4), data = d)$edf),
  discrete = function() sum(bam(smooths("y", 1:4), data = d, discrete = TRUE)$edf),
  gaulss = function() sum(gam(list(smooths("y", 1:4), smooths(NULL, 1:2)), data = d, family = gaulss(b = 0), method = "REML")$edf)
)
time <- function() {
  used <- system.time(result <- task())
  c(seconds = sum(used[1:2]), result = result)
}
# As on our side, a quick fit counts at its best of three.
first <- time()
best <- if (first[["seconds"]] < 2) pmin(first, time(), time()) else first
cat(jsonlite::toJSON(as.list(best), auto_unbox = TRUE, digits = NA))
