# Writes data/ from R's survey, lme4, mlmRev and survival packages. Run from the package's folder.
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
save(with(mlmRev::Exam, data.frame(
  school, score = round(normexam, 4), reading = round(standLRT, 4), girl = as.integer(sex == "F")
)), "london-exam.csv")
save(with(mlmRev::guImmun, data.frame(
  community = comm, mother = mom, immunised = as.integer(immun == "Y"),
  over_two = as.integer(kid2p == "Y"), rural = as.integer(rural == "Y")
)), "child-immunisation.csv")
save(with(survival::cgd, data.frame(
  patient = id, days = tstop - tstart, infection = status, treated = as.integer(treat != "placebo")
)), "infection-episodes.csv")
