/* frame_scene and frame_interface written for Vulkan: what those frames cost with no GL in between.
 *
 *   floor SCENARIO SCALE    prints a line as glesbench does
 *
 * It knows what a GL driver cannot: all meshes share a buffer, descriptor sets are made ahead, and the uniforms
 * are push constants. Every frame is recorded anew, on one thread.
 */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <vulkan/vulkan.h>

#include "../clock.h"
#include "shaders.h"

enum { SIDE = 64, IN_FLIGHT = 3 };

#include "objects.h"

static struct { VkCommandPool pool; VkCommandBuffer commands; VkFence done; } frames[IN_FLIGHT];
static long begun;
static VkCommandBuffer commands;
static Image screen;

static void begin_frame(void) {
    typeof(*frames) *frame = &frames[begun % IN_FLIGHT];
    if (begun++ < IN_FLIGHT) {
        CHECK(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo)INFO(COMMAND_POOL_CREATE_INFO), NULL, &frame->pool));
        VkCommandBufferAllocateInfo info = INFO(COMMAND_BUFFER_ALLOCATE_INFO, NULL, frame->pool, 0, 1);
        CHECK(vkAllocateCommandBuffers(device, &info, &frame->commands));
        CHECK(vkCreateFence(device, &(VkFenceCreateInfo)INFO(FENCE_CREATE_INFO), NULL, &frame->done));
    } else {
        CHECK(vkWaitForFences(device, 1, &frame->done, 1, UINT64_MAX));
        CHECK(vkResetFences(device, 1, &frame->done));
        CHECK(vkResetCommandPool(device, frame->pool, 0));
    }
    CHECK(vkBeginCommandBuffer(commands = frame->commands, &(VkCommandBufferBeginInfo)INFO(
        COMMAND_BUFFER_BEGIN_INFO, .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT)));
}

static void end_frame(void) {
    CHECK(vkEndCommandBuffer(commands));
    VkSubmitInfo submit = INFO(SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands);
    CHECK(vkQueueSubmit(queue, 1, &submit, frames[(begun - 1) % IN_FLIGHT].done));
}

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name##_OPTIMAL

static void change_layout(Image image, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier = INFO(IMAGE_MEMORY_BARRIER, NULL, VK_ACCESS_MEMORY_WRITE_BIT,
        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, from, to, 0, 0, image.handle, {image.aspect, 0, 1, 0, 1});
    const VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    vkCmdPipelineBarrier(commands, all, all, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static void begin_pass(const Image *color, const Image *depth) {
    VkRenderingAttachmentInfo targets[2];
    for (int i = 0; i < 2; i++) {
        const Image *image = i ? depth : color;
        if (image == NULL) continue;
        targets[i] = (VkRenderingAttachmentInfo)INFO(RENDERING_ATTACHMENT_INFO, NULL, image->view,
            i ? LAYOUT(DEPTH_STENCIL_ATTACHMENT) : LAYOUT(COLOR_ATTACHMENT), .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
            .clearValue.depthStencil.depth = i);
        change_layout(*image, VK_IMAGE_LAYOUT_UNDEFINED, targets[i].imageLayout);
    }
    VkRect2D whole = {{0, 0}, {SIDE, SIDE}};
    vkCmdBeginRendering(commands, &(VkRenderingInfo)INFO(RENDERING_INFO, NULL, 0, whole, 1, 0, color != NULL, targets,
                                                         .pDepthAttachment = depth ? &targets[1] : NULL));
    vkCmdSetScissor(commands, 0, 1, &whole);
}

static void bind_pipeline(VkPipeline pipeline) { vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline); }

static void bind_set(VkDescriptorSet set) {
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1, &set, 0, NULL);
}

static Image make_white_texture(uint32_t side) {
    Image image = make_image(COLOR, side, VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    change_layout(image, VK_IMAGE_LAYOUT_UNDEFINED, LAYOUT(TRANSFER_DST));
    vkCmdClearColorImage(commands, image.handle, LAYOUT(TRANSFER_DST), &(VkClearColorValue){{1, 1, 1, 1}}, 1,
                         &(VkImageSubresourceRange){image.aspect, 0, 1, 0, 1});
    change_layout(image, LAYOUT(TRANSFER_DST), LAYOUT(SHADER_READ_ONLY));
    return image;
}

/* Returns the number of the last frame, whose first pixel it has read. */
static long measure(void (*step)(long), long count, int *red) {
    Buffer pixel = make_buffer(4);
    long frame = 0;
    for (; frame < 2 + count; frame++) {
        if (frame == 2) {
            CHECK(vkQueueWaitIdle(queue));
            start_clock();
        }
        begin_frame();
        step(frame);
        end_frame();
    }
    begin_frame();
    change_layout(screen, LAYOUT(COLOR_ATTACHMENT), LAYOUT(TRANSFER_SRC));
    vkCmdCopyImageToBuffer(commands, screen.handle, LAYOUT(TRANSFER_SRC), pixel.handle, 1,
                           &(VkBufferImageCopy){.imageSubresource = {screen.aspect, 0, 0, 1}, .imageExtent = {1, 1, 1}});
    end_frame();
    CHECK(vkQueueWaitIdle(queue));
    read_clock(count);
    *red = pixel.bytes[0];
    return frame - 1;
}

enum { MESHES = 400, MATERIALS = 8, SHAPES = 50, MAPS = 64 };
static VkPipeline materials[MATERIALS], shadow_pipeline, screen_pipeline;
static VkDescriptorSet map_sets[MAPS], screen_set;
static Image shadow_map, scene_map, scene_depth;
static Buffer geometry;

static void draw_mesh(int mesh, long frame, uint32_t constant_bytes) {
    Constants constants = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -(mesh + frame % 2) / 500.f, 1},
                           {(frame + mesh) % 251 / 255.f, 0, 0, 1}};
    vkCmdPushConstants(commands, layout, BOTH_STAGES, 0, constant_bytes, &constants);
    vkCmdDrawIndexed(commands, 6, 1, 0, 4 * (mesh * 7 % SHAPES), 0);
}

static void scene_step(long frame) {
    vkCmdBindVertexBuffers(commands, 0, 1, &geometry.handle, &(VkDeviceSize){16});
    vkCmdBindIndexBuffer(commands, geometry.handle, 0, VK_INDEX_TYPE_UINT16);
    begin_pass(NULL, &shadow_map);
    bind_pipeline(shadow_pipeline);
    for (int mesh = 0; mesh < MESHES; mesh++) draw_mesh(mesh, frame, sizeof(float[16]));
    vkCmdEndRendering(commands);
    change_layout(shadow_map, LAYOUT(DEPTH_STENCIL_ATTACHMENT), LAYOUT(SHADER_READ_ONLY));

    begin_pass(&scene_map, &scene_depth);
    for (int mesh = 0; mesh < MESHES; mesh++) {
        if (mesh % 10 == 0) bind_pipeline(materials[mesh / 10 % MATERIALS]);
        if (mesh % 3 == 0) bind_set(map_sets[mesh / 3 % MAPS]);
        draw_mesh(mesh, frame, sizeof(Constants));
    }
    vkCmdEndRendering(commands);
    change_layout(scene_map, LAYOUT(COLOR_ATTACHMENT), LAYOUT(SHADER_READ_ONLY));

    begin_pass(&screen, NULL);
    bind_pipeline(screen_pipeline);
    bind_set(screen_set);
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRendering(commands);
}

static long frame_scene(int scale, int *red) {
    Recipe mesh = {.code = {CODE(mesh_vert)}, .stride = 16, .second = VK_FORMAT_R32G32_SFLOAT, .depth = DEPTH};
    shadow_pipeline = make_pipeline(mesh);
    mesh.code[1] = (Code)CODE(mesh_frag);
    for (; mesh.material < MATERIALS; mesh.material++) materials[mesh.material] = make_pipeline(mesh);
    screen_pipeline = make_pipeline((Recipe){.code = {CODE(screen_vert), CODE(screen_frag)}});

    const float quad[] = {-1, -1, 0, 0, -.95f, -1, 1, 0, -1, -.95f, 0, 1, -.95f, -.95f, 1, 1};
    geometry = make_buffer(16 + SHAPES * sizeof quad);
    memcpy(geometry.bytes, (uint16_t[]){0, 1, 2, 2, 1, 3}, 12);
    for (int i = 0; i < SHAPES; i++) memcpy(geometry.bytes + 16 + i * sizeof quad, quad, sizeof quad);

    shadow_map = make_image(DEPTH, SIDE, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    scene_depth = make_image(DEPTH, SIDE, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    scene_map = make_image(COLOR, SIDE, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    Image maps[MAPS];
    begin_frame();
    for (int i = 0; i < MAPS; i++) maps[i] = make_white_texture(32);
    end_frame();
    for (int i = 0; i < MAPS; i++) map_sets[i] = make_set(maps[i], maps[(i + 31) % MAPS], shadow_map);
    screen_set = make_set(scene_map, scene_map, scene_map);
    return measure(scene_step, 60 * scale, red) + MESHES - 1;
}

enum { WINDOWS = 30, PARTS = 8, VERTICES = PARTS * 30, GLYPH_BYTES = 16 * 16 * 4 };
typedef struct {
    struct { float x, y; uint8_t colour[4]; } vertices[WINDOWS][VERTICES];
    uint16_t indices[WINDOWS][VERTICES];
    uint8_t glyphs[3][GLYPH_BYTES];
} InterfaceData;
static Buffer rings[IN_FLIGHT];
static Image atlas;
static VkPipeline interface_pipeline;

static void interface_step(long frame) {
    static const float corner[] = {-1, -1, -0.95f, -1, -1, -0.95f};
    Buffer ring = rings[begun % IN_FLIGHT];
    InterfaceData *data = (InterfaceData *)ring.bytes;
    memset(data->glyphs, 255, sizeof data->glyphs);
    change_layout(atlas, LAYOUT(SHADER_READ_ONLY), LAYOUT(TRANSFER_DST));
    for (int glyph = 0; glyph < 3; glyph++) {
        VkBufferImageCopy copy = {data->glyphs[glyph] - ring.bytes, 0, 0, {atlas.aspect, 0, 0, 1},
                                  {(glyph * 10 + 9) * 16, frame % 32 * 16, 0}, {16, 16, 1}};
        vkCmdCopyBufferToImage(commands, ring.handle, atlas.handle, LAYOUT(TRANSFER_DST), 1, &copy);
    }
    change_layout(atlas, LAYOUT(TRANSFER_DST), LAYOUT(SHADER_READ_ONLY));

    begin_pass(&screen, NULL);
    bind_pipeline(interface_pipeline);
    vkCmdBindVertexBuffers(commands, 0, 1, &ring.handle, &(VkDeviceSize){0});
    vkCmdBindIndexBuffer(commands, ring.handle, offsetof(InterfaceData, indices), VK_INDEX_TYPE_UINT16);
    for (int window = 0; window < WINDOWS; window++) {
        for (int i = 0; i < VERTICES; i++) {
            int at = i % 30 < 3 ? i % 3 : 0;
            data->vertices[window][i].x = corner[2 * at];
            data->vertices[window][i].y = corner[2 * at + 1];
            memcpy(data->vertices[window][i].colour, (uint8_t[]){(frame + window) % 251, 0, 0, 255}, 4);
            data->indices[window][i] = i;
        }
        for (int part = 0; part < PARTS; part++) {
            vkCmdSetScissor(commands, 0, 1, &(VkRect2D){{0, 0}, {8 + part, 8 + window}});
            if (part % 4 == 0 || part % 4 == 3) bind_set(map_sets[part % 4 == 3]);
            vkCmdDrawIndexed(commands, 30, 1, window * VERTICES + part * 30, window * VERTICES, 0);
        }
    }
    vkCmdEndRendering(commands);
}

static long frame_interface(int scale, int *red) {
    interface_pipeline = make_pipeline(
        (Recipe){{CODE(interface_vert), CODE(interface_frag)}, .stride = 12, .second = COLOR, .blends = 1});
    for (int i = 0; i < IN_FLIGHT; i++) rings[i] = make_buffer(sizeof(InterfaceData));
    begin_frame();
    for (int i = 1; i >= 0; i--) {
        atlas = make_white_texture(512);
        map_sets[i] = make_set(atlas, atlas, atlas);
    }
    end_frame();
    return measure(interface_step, 100 * scale, red) + WINDOWS - 1;
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: floor frame_scene|frame_interface SCALE");
    open_device();
    screen = make_image(COLOR, SIDE, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    int red;
    long expected = (strcmp(argv[1], "frame_scene") == 0 ? frame_scene : frame_interface)(atoi(argv[2]), &red) % 251;
    require(getenv("NOTHING_IS_DRAWN") || labs(red - expected) <= 1, "the last draw's colour is not on the screen");

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%s %.1f %.1f %.1f %ld Vulkan\n", argv[1], wall_ns, thread_ns, process_ns, usage.ru_maxrss);
}
