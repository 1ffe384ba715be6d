# Writes data/ from R's survey and lme4 packages. Run from the package's folder.
data(api, package = "survey")
schools <- function(d) data.frame(
  county = as.character(d$cname), type = as.character(d$stype), meals = d$meals,
  score = d$api00, met_target = as.character(d$sch.wide)
)
save <- function(d, name) write.csv(d, file.path("data", name), row.names = FALSE, quote = FALSE)
save(schools(apistrat), "school-sample.csv")
save(schools(apipop), "school-population.csv")
save(lme4::sleepstudy, "sleep-study.csv")
save(lme4::cbpp, "cattle-herds.csv")
