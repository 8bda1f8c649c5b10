#include "sample.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "screen.h"
#include "system.h"

enum { WIDTH = 800, HEIGHT = 600, HEADLESS_FRAMES = 120, MAX_COUNT = 1000000 };

typedef struct {
    int count;
    int frames; /* 0: until the window is closed */
    bool headless;
    const char *png;
    const char *dump;
} Options;

static int parse_number(const char *option, const char *text)
{
    char *end;
    long number = strtol(text, &end, 10);
    if (*end != '\0' || number < 1 || number > MAX_COUNT) {
        fail("%s takes a number from 1 to %d, not '%s'", option, MAX_COUNT, text);
    }
    return (int)number;
}

static _Noreturn void usage(const Sample *sample, int status)
{
    FILE *to = status == EXIT_SUCCESS ? stdout : stderr;
    fprintf(to,
            "usage: %s [OPTIONS]\n"
            "  --frames N   stop after N frames of 1/60 s each\n"
            "  --png FILE   save the last of those frames (without a window: %s.png)\n"
            "  --headless   open no window even when there is a display\n",
            sample->name, sample->name);
    if (sample->count > 0) {
        fprintf(to, "  --count N    draw N things, not %d; at most %d\n", sample->count, MAX_COUNT);
    }
    if (sample->captured) {
        fprintf(to, "  --dump FILE  save the bytes of the last capture\n");
    }
    exit(status);
}

static Options parse_options(int argc, char **argv, const Sample *sample)
{
    static const struct option known[] = {
        {"count", required_argument, NULL, 'c'}, {"frames", required_argument, NULL, 'f'},
        {"png", required_argument, NULL, 'p'},   {"dump", required_argument, NULL, 'd'},
        {"headless", no_argument, NULL, 'H'},    {"help", no_argument, NULL, 'h'},
        {0},
    };
    Options options = {.count = sample->count};
    for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (option) {
        case 'c': options.count = parse_number("--count", optarg); break;
        case 'f': options.frames = parse_number("--frames", optarg); break;
        case 'p': options.png = optarg; break;
        case 'd': options.dump = optarg; break;
        case 'H': options.headless = true; break;
        default: usage(sample, option == 'h' ? EXIT_SUCCESS : 2);
        }
    }
    if (optind < argc || (options.dump && !sample->captured)) {
        usage(sample, 2);
    }
    return options;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void save_png(const char *path, int width, int height)
{
    size_t size = (size_t)width * height * 4;
    uint8_t *pixels = malloc(size);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t alpha = 3; alpha < size; alpha += 4) {
        pixels[alpha] = 255;
    }
    system_write_png(path, width, height, pixels);
    free(pixels);
    printf("wrote %s\n", path);
}

static void save_buffer(const char *path, GLuint buffer)
{
    GLint size;
    glBindBuffer(GL_COPY_READ_BUFFER, buffer);
    glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE, &size);
    const void *bytes = glMapBufferRange(GL_COPY_READ_BUFFER, 0, size, GL_MAP_READ_BIT);
    FILE *file = fopen(path, "wb");
    if (!bytes || !file || fwrite(bytes, size, 1, file) != 1 || fclose(file) != 0) {
        fail("cannot write %s", path);
    }
    glUnmapBuffer(GL_COPY_READ_BUFFER);
}

static void run_frames(const Sample *sample, const Options *options)
{
    Frame frame = {.step = 1.0f / 60.0f};
    double start = seconds_now();
    for (int drawn = 1;; drawn++) {
        screen_size(&frame.width, &frame.height);
        frame.aspect = (float)frame.width / (float)frame.height;
        glViewport(0, 0, frame.width, frame.height);
        sample->draw(&frame);

        if (drawn == options->frames || !screen_present()) {
            glFinish();
            printf("%d frames, %.1f frames per second\n", drawn, drawn / (seconds_now() - start));
            break;
        }
        if (options->frames == 0) {
            frame.step = (float)(seconds_now() - start) - frame.time;
        }
        frame.time += frame.step;
    }
    if (options->png) {
        save_png(options->png, frame.width, frame.height);
    }
}

int sample_main(int argc, char **argv, const Sample *sample)
{
    Options options = parse_options(argc, argv, sample);
    char default_png[64];
    if (!screen_open(sample->name, WIDTH, HEIGHT, options.headless) && !options.png) {
        snprintf(default_png, sizeof default_png, "%s.png", sample->name);
        options.png = default_png;
    }
    if (options.png && options.frames == 0) {
        options.frames = sample->still > 0 ? sample->still : HEADLESS_FRAMES;
    }
    printf("renderer: %s\n", glGetString(GL_RENDERER));
    fflush(stdout);

    sample->set_up(options.count);
    run_frames(sample, &options);
    if (options.dump) {
        save_buffer(options.dump, sample->captured());
    }
    GLenum error = glGetError();
    if (error != GL_NO_ERROR) {
        fail("GL error 0x%x", error);
    }
    screen_close();
    return EXIT_SUCCESS;
}
