# CPU seconds of mgcv::gam for the two margins of the births that suites/joint-models.ts wrote.
suppressPackageStartupMessages(library(mgcv))
births <- read.csv(commandArgs(trailingOnly = TRUE)[1])
births$county <- factor(births$county, levels = 0:99)
grid <- expand.grid(east = 1:10, north = 1:10)
neighbours <- lapply(1:100, function(k) which(abs(grid$east - grid$east[k]) + abs(grid$north - grid$north[k]) == 1))
names(neighbours) <- levels(births$county)

right <- paste(
  paste0("z", 1:9, collapse = " + "),
  "+ s(age, bs = 'ps', k = 12) + s(gain, bs = 'ps', k = 12) + s(county, bs = 'mrf', xt = list(nb = neighbours))"
)
formula <- function(left) as.formula(paste(left, "~", right), env = globalenv())
seconds <- function(task) sum(system.time(task)[1:2])

# gumbls is skewed to the right, so it gets the mirror image of the weeks.
births$mirrored <- -births$weeks
cat(jsonlite::toJSON(list(
  probit = seconds(gam(formula("low"), binomial("probit"), births, method = "REML")),
  gumbel = seconds(gam(list(formula("mirrored"), formula("")), gumbls(), births))
), auto_unbox = TRUE))
