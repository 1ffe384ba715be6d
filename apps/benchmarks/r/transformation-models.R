# Median CPU milliseconds of ordinal::clm, and its log-likelihood, on the table that the suite wrote.
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[1])
formula <- as.formula(arguments[2])
repeats <- as.integer(arguments[3])
task <- function() ordinal::clm(formula, data = data)
logLik <- as.numeric(logLik(task()))
seconds <- replicate(5, system.time(for (k in seq_len(repeats)) task())[["user.self"]])
cat(jsonlite::toJSON(list(milliseconds = 1000 * median(seconds) / repeats, logLik = logLik), auto_unbox = TRUE, digits = NA))
