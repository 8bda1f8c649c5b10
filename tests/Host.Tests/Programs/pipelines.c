/* Pipelines as a GPU gets them, counted by vulkan_shim.c. */
#include "workload.h"

#include "vulkan_shim.h"

static void redraw_and_check(uint32_t rgb)
{
    clear_to(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(pixel_at(1, 1) == rgb);
}

static void one_that_stays_in_use_is_compiled_again_whole(void)
{
    Gl gl = open_headless();
    check_drawing_works(GREEN);
    CHECK(shim_whole_pipelines == 0);
    for (int frame = 0; frame < 600 && shim_whole_pipelines == 0; frame++, usleep(100000)) {
        redraw_and_check(GREEN);
    }
    for (int frame = 0; frame < 3; frame++, usleep(10000)) {
        redraw_and_check(GREEN);
    }
    close_headless(gl);
    CHECK(shim_whole_pipelines == 1 && shim_objects == 0);
}

MAIN(
    SCENARIO(one_that_stays_in_use_is_compiled_again_whole))
