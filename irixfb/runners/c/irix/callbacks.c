/* The graphics calls that call the program back. The host says what to call, and never calls it itself. */
#include <GL/glut.h>

#define WEAK __attribute__((weak))

void *__irixfb_look_up(const char *);
long __irixfb_real_dopup(long), __irixfb_real_pupfunction(void);
void __irixfb_real_gluEndPolygon(GLUtessHandle), __irixfb_real_gluTessEndPolygon(GLUtessHandle);

static void run_callbacks(int wait)
{
    int record[5];
    while (glutNextCallback(wait, record))
        ((void (*)(int, int, int, int))record[0])(record[1], record[2], record[3], record[4]);
}

WEAK void glutMainLoop(void) { run_callbacks(1); }
WEAK void glutMainLoopEvent(void) { run_callbacks(0); }
WEAK void *glutGetProcAddress(const char *name) { return __irixfb_look_up(name); }

static void run_tessellator(void)
{
    unsigned long words[6], made = 0;
    GLdouble at[3];
    GLfloat weights[4];
    int form;

    while ((form = gluNextCallback(made, words, at, weights))) {
        made = 0;
        if (form == 1)
            ((void (*)())words[0])(words[1], words[2]);
        else
            ((void (*)())words[0])(at, words + 1, weights, &made, words[5]);
    }
}

WEAK void gluEndPolygon(GLUtessHandle tess) { __irixfb_real_gluEndPolygon(tess), run_tessellator(); }
WEAK void gluTessEndPolygon(GLUtessHandle tess) { __irixfb_real_gluTessEndPolygon(tess), run_tessellator(); }

/* The chosen item's function and then its menus' each get the value so far, and return the next. */
WEAK long dopup(long menu)
{
    long value = __irixfb_real_dopup(menu), functions[32];
    int count = 0, next;
    /* All are fetched first, since one of them may pop up another menu. */
    while (count < 32 && (functions[count] = __irixfb_real_pupfunction()))
        count++;
    for (next = 0; next < count; next++)
        value = ((long (*)(long))functions[next])(value);
    return value;
}
