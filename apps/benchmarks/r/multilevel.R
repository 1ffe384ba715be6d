# One task of suites/multilevel.ts. The arguments name it, a CSV file, a formula and the replicates.
suppressMessages(library(lme4))
arguments <- commandArgs(trailingOnly = TRUE)
d <- read.csv(arguments[2])
formula <- as.formula(arguments[3])
seconds <- function(code) sum(system.time(code)[1:2])

result <- if (arguments[1] == "quadrature") {
  time <- function() seconds(fit <<- glmer(formula, d, binomial, nAGQ = 25))
  list(seconds = min(time(), time(), time()), value = c(logLik(fit)))
} else {
  fit <- lmer(formula, d, REML = FALSE)
  figures <- function(m) c(fixef(m), as.data.frame(VarCorr(m))$sdcor)
  time <- seconds(found <- suppressWarnings(suppressMessages(bootMer(fit, figures, as.integer(arguments[4]), seed = 1))))
  list(seconds = time, value = sd(found$t[, 2]))
}
cat(jsonlite::toJSON(result, auto_unbox = TRUE, digits = NA))
