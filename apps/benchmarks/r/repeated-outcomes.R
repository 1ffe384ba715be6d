# CPU seconds of geepack and ordinal on the visits that suites/repeated-outcomes.ts wrote.
visits <- read.csv(commandArgs(trailingOnly = TRUE)[1])
invisible(lapply(c("geepack", "ordinal"), loadNamespace))
seconds <- function(task) sum(system.time(task)[1:2])
gee <- function(structure) median(replicate(3, seconds(geepack::geese(high ~ x + active + visit, id = id, data = visits,
  family = binomial, corstr = structure, scale.fix = TRUE))))
cat(jsonlite::toJSON(list(
  exchangeable = gee("exchangeable"), ar1 = gee("ar1"),
  clmm = seconds(ordinal::clmm(factor(y) ~ x + active + visit + (1 | id), data = visits[visits$id < 200, ], link = "probit", nAGQ = 10))
), auto_unbox = TRUE))
