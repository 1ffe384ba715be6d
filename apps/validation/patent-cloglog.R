# The cloglog slopes of reference/14-patent-cotram-scores.json with a free threshold for every count,
# so that no basis can bias them. Usage: Rscript patent-cloglog.R patent-citations.csv
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
fit <- ordinal::clm(
  factor(ncit) ~ opp + biopharm + ustwin + patus + patgsgr + I(year - 1985) + ncountry + nclaims,
  data = data, link = "cloglog"
)
print(signif(fit$beta, 6))
print(logLik(fit))
