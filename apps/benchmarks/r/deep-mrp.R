# The peers of suites/deep-mrp.ts.
# Arguments: the task, the survey, the areas, and for glmer and rstanarm the right side of the formula.
arguments <- commandArgs(trailingOnly = TRUE)
survey <- merge(read.csv(arguments[2]), read.csv(arguments[3]))
survey$sex <- factor(survey$male) # R cannot cross a number with a factor in a grouping.
for (name in c("state", "eth", "age", "educ")) survey[[name]] <- factor(survey[[name]])
cpu <- function(time) time[["user.self"]] + time[["sys.self"]]

# Respondents summed into cells are the fastest input for a binomial model.
cells <- aggregate(cbind(yes = abortion, no = 1 - abortion) ~ state + eth + male + sex + age + educ + repvote + region, survey, sum)
formula <- function() as.formula(paste("cbind(yes, no) ~", arguments[4]))

glmer <- function() {
  seconds <- function(control) cpu(system.time(suppressWarnings(suppressMessages(lme4::glmer(formula(), cells, binomial, control = control)))))
  loadNamespace("lme4")
  list(plain = seconds(lme4::glmerControl()), tuned = seconds(lme4::glmerControl("bobyqa", calc.derivs = FALSE)))
}

sampled <- function(run) {
  suppressMessages(library(rstanarm))
  time <- system.time(fit <- suppressWarnings(run()))
  list(seconds = cpu(time), ess = min(apply(as.matrix(fit), 2, posterior::ess_bulk)))
}

# For a term with one effect, decov() is an Exponential(1) prior on its standard deviation.
rstanarm <- function() sampled(function() stan_glmer(
  formula(), cells, binomial, prior = normal(0, 2.5), prior_intercept = normal(0, 2.5),
  prior_covariance = decov(), chains = 1, iter = 1000, seed = 1, refresh = 0
))

# The design of Greengard et al. (2022, section 6): every level of each factor, with unit normal priors.
# rstanarm drops the four redundant columns, and keeps its own prior for the states' scale. Its default
# run gives 4,000 draws, as ours does.
linear <- function() {
  indicators <- function(name) model.matrix(~ 0 + survey[[name]])
  survey$x <- cbind(indicators("eth"), indicators("age"), indicators("sex"), indicators("educ"), survey$repvote)
  colnames(survey$x) <- seq_len(ncol(survey$x))
  sampled(function() stan_lmer(
    abortion ~ x + (1 | state), survey, prior = normal(0, 1), prior_intercept = normal(0, 1),
    prior_aux = normal(0, 1), cores = 1, seed = 1, refresh = 0
  ))
}

cat(jsonlite::toJSON(get(arguments[1])(), auto_unbox = TRUE))
