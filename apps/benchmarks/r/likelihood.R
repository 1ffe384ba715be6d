# Fits one model of suites/likelihood.ts, and prints its CPU seconds and lme4's criterion.
# The first argument names the model. The second is a CSV file: lme4's data is written to it, and
# simulated data is read from it.
suppressMessages({ library(lme4); library(mgcv) })
arguments <- commandArgs(trailingOnly = TRUE)
exported <- list(lmer = InstEval, glmer = VerbAgg)[[arguments[1]]]
if (is.null(exported)) d <- read.csv(arguments[2]) else write.csv(exported, arguments[2], row.names = FALSE)

smooths <- function(left, which) reformulate(sprintf("s(x%d, bs = 'ps', k = 20)", which), left)
task <- switch(arguments[1],
  lmer = function() lmer(y ~ service + (1 | s) + (1 | d) + (1 | dept:service), exported),
  glmer = function() glmer(r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item), exported, binomial),
  bam = function() bam(smooths("y", 1:4), data = d),
  discrete = function() bam(smooths("y", 1:4), data = d, discrete = TRUE),
  gaulss = function() gam(list(smooths("y", 1:4), smooths(NULL, 1:2)), data = d, family = gaulss(), method = "REML")
)
time <- function() sum(system.time(fit <<- task())[1:2])

# As on our side, a quick fit counts at its best of three.
seconds <- time()
if (seconds < 3) seconds <- min(seconds, time(), time())
result <- c(list(seconds = seconds), if (!is.null(exported)) list(logLik = c(logLik(fit))))
cat(jsonlite::toJSON(result, auto_unbox = TRUE, digits = NA))
