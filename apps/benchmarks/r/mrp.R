# The peers of suites/mrp.ts. Both get the respondents summed into cells, which is their fastest input.
# Arguments: glmer or rstanarm, the survey, the areas, and the right side of the formula.
arguments <- commandArgs(trailingOnly = TRUE)
survey <- merge(read.csv(arguments[2]), read.csv(arguments[3]))
cells <- aggregate(cbind(yes = abortion, no = 1 - abortion) ~ state + eth + male + age + educ + repvote + region, survey, sum)
for (name in c("state", "eth", "age", "educ")) cells[[name]] <- factor(cells[[name]])
# R cannot cross a number with a factor in a grouping.
cells$sex <- factor(cells$male)
formula <- as.formula(paste("cbind(yes, no) ~", sub("male:", "sex:", arguments[4])))

if (arguments[1] == "glmer") {
  suppressMessages(library(lme4))
  seconds <- function(control) system.time(suppressWarnings(suppressMessages(glmer(formula, cells, binomial, control = control))))[["elapsed"]]
  # The second skips the convergence checks and the Hessian, and has the quicker optimiser in both stages.
  result <- list(plain = seconds(glmerControl()), tuned = seconds(glmerControl("bobyqa", calc.derivs = FALSE)))
} else {
  suppressMessages({ library(rstanarm); library(posterior) })
  # For a term with one effect, decov() is an Exponential(1) prior on its standard deviation.
  # A large survey gets half the default iterations, which still take ten minutes.
  time <- system.time(fit <- stan_glmer(
    formula, cells, binomial, prior = normal(0, 2.5), prior_intercept = normal(0, 2.5),
    prior_covariance = decov(), chains = 1, iter = if (nrow(survey) > 10000) 1000 else 2000, seed = 1, refresh = 0
  ))
  result <- list(seconds = time[["user.self"]] + time[["sys.self"]], ess = min(apply(as.matrix(fit), 2, ess_bulk)))
}
cat(jsonlite::toJSON(result, auto_unbox = TRUE))
