/* The seasonal paper's main example as a compiled right-hand side for deSolve. */
#include <R.h>
#include <R_ext/Rdynload.h>
#include <math.h>

typedef void lagvalue_t(double time, int *components, int count, double *values);

void seasonal(int *count, double *t, double *x, double *slope, double *outputs, int *options) {
    static const double births = 1.0 / 140, deaths = 1.0 / 70, kappa = 0.5, gamma = 10, omega = 10;
    static lagvalue_t *lagvalue;
    int infectious = 2;
    double before = 0.001;
    if (*t > omega) {
        if (!lagvalue) lagvalue = (lagvalue_t *)R_GetCCallable("deSolve", "lagvalue");
        lagvalue(*t - omega, &infectious, 1, &before);
    }

    double season = cos(2 * M_PI * *t);
    double vaccinated = births * (1 + season) / 2;
    double infected = (400 + 200 * season) * x[0] * x[2];
    double returning = gamma * exp(-deaths * omega) * before;
    slope[0] = 2 * births - vaccinated - infected + returning - deaths * x[0];
    slope[1] = infected - (deaths + kappa) * x[1];
    slope[2] = kappa * x[1] - (deaths + gamma) * x[2];
    slope[3] = vaccinated + gamma * x[2] - returning - deaths * x[3];
}
