/*
 * Runs a sample in place of samples/common/sample.c, in a framebuffer so small that frames cost little.
 *
 *   steady_frames          counts what its frames ask of Vulkan, once they are steady
 *   final_capture FRAMES   saves the last capture into the file "captured"
 */
#include "host.h"

#include "sample.h"
#include "vulkan_shim.h"

enum { WARM_UP = 60, COUNTED = 60 };

static void draw_frame(const Sample *sample, int index, float step)
{
    sample->draw(&(Frame){.width = SIZE, .height = SIZE, .aspect = 1, .time = index * step, .step = step});
    glFlush();
}

static void count_steady_frames(const Sample *sample)
{
    for (int index = 0; index < WARM_UP + COUNTED; index++) {
        shim_reset_counts();
        draw_frame(sample, index, 0.1f);
        long waits = shim_counts.waits;

        /* This fixes how much is in flight, and with it how large the pools grow. */
        glFinish();
        if (index >= WARM_UP) {
            CHECK(shim_counts.draws > 0);
            CHECK(waits == 0 && shim_counts.query_reads == 0);
            CHECK(shim_counts.allocations == 0 && shim_counts.objects_made == 0);
        }
    }

    /* The same counts do show a sample that asks for a result. */
    shim_reset_counts();
    sample->captured();
    CHECK(shim_counts.waits + shim_counts.query_reads > 0);
}

static void save_final_capture(const Sample *sample, int frames)
{
    for (int index = 0; index < frames; index++)
        draw_frame(sample, index, 1.0f / 60);

    GLint size;
    glBindBuffer(GL_COPY_READ_BUFFER, sample->captured());
    glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE, &size);
    const void *bytes = glMapBufferRange(GL_COPY_READ_BUFFER, 0, size, GL_MAP_READ_BIT);
    FILE *file = fopen("captured", "wb");
    CHECK(bytes && file && fwrite(bytes, size, 1, file) == 1 && fclose(file) == 0);
}

int sample_main(int argc, char **argv, const Sample *sample)
{
    open_headless();
    sample->set_up(sample->count);
    if (argc == 3 && strcmp(argv[1], "final_capture") == 0) {
        save_final_capture(sample, atoi(argv[2]));
    } else {
        CHECK(argc == 2 && strcmp(argv[1], "steady_frames") == 0);
        count_steady_frames(sample);
    }
    CHECK(glGetError() == GL_NO_ERROR);
    return 0;
}
