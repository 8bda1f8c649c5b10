/* The entry point: passes calls on to the real loader, at REAL_LOADER, through the hooks of each layer. */
#include "shim.h"

#include <dlfcn.h>

static Hook *hooks[LAYER_COUNT];
static PFN_vkGetDeviceProcAddr real_device_function;

void add_hook(Layer layer, Hook *hook)
{
    hook->sibling = hooks[layer];
    hooks[layer] = hook;
}

static PFN_vkVoidFunction hooked(Layer top, const char *name, PFN_vkVoidFunction function)
{
    for (Layer layer = 0; function != NULL && layer < top; layer++) {
        for (Hook *hook = hooks[layer]; hook != NULL; hook = hook->sibling) {
            if (strcmp(hook->name, name) == 0) {
                memcpy(hook->next_function, &function, sizeof function);
                function = hook->function;
            }
        }
    }
    return function;
}

PFN_vkVoidFunction function_below(Layer layer, VkDevice device, const char *name)
{
    return hooked(layer, name, real_device_function(device, name));
}

static PFN_vkVoidFunction device_function(VkDevice device, const char *name)
{
    return function_below(LAYER_COUNT, device, name);
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *name)
{
    PFN_vkGetInstanceProcAddr next = (PFN_vkGetInstanceProcAddr)dlsym(dlopen(REAL_LOADER, RTLD_NOW), __func__);
    PFN_vkVoidFunction real = next(instance, name);
    if (strcmp(name, "vkGetDeviceProcAddr") == 0) {
        real_device_function = (PFN_vkGetDeviceProcAddr)real;
        return (PFN_vkVoidFunction)device_function;
    }
    if (real != NULL && is_asked_for(TWINNED) && strstr(name, "GetPhysicalDevice") != NULL &&
        hooked(TWIN + 1, name, real) == real)
        refuse(name, "twin.c passes it on");
    return hooked(LAYER_COUNT, name, real);
}

void refuse(const char *function, const char *condition)
{
    fprintf(stderr, "Vulkan shim: %s: not true: %s\n", function, condition);
    abort();
}

void *find_in_chain(const void *chain, VkStructureType type)
{
    const VkBaseInStructure *link = chain;
    while (link != NULL && link->sType != type)
        link = link->pNext;
    return (void *)link;
}
