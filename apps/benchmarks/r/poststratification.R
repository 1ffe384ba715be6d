# The peer of suites/poststratification.ts: the same sums in base R, for 30 draws.
cells <- expand.grid(sex = 1:2, eth = 1:4, educ = 1:6, age = 1:7, area = 1:3000)
cells$both <- cells$educ + 6L * (cells$age - 1L)
n <- sample(400, nrow(cells), replace = TRUE)
draws <- 30
time <- system.time(for (draw in seq_len(draws)) {
  eta <- Reduce(`+`, lapply(cells, function(level) rnorm(3000, sd = 0.3)[level]))
  rowsum(n * plogis(eta), cells$area, reorder = FALSE)
})
seconds <- time[["user.self"]] + time[["sys.self"]]
cat(jsonlite::toJSON(list(nanoseconds = 1e9 * seconds / (draws * nrow(cells))), auto_unbox = TRUE))
