# Builds the fronts into OUT, a folder that already holds the core library, and the glesonvk command.
OUT ?= ../artifacts/lib
BIN ?= ../artifacts/bin
CFLAGS ?= -O2
WARNINGS := -Wall -Wextra -Werror
FRONT = $(CC) $(CFLAGS) $(WARNINGS) -fPIC -fno-plt -shared -s $(filter %.c,$^) -o $@ \
	-Wl,-soname,$(@F),-rpath,'$$ORIGIN',-z,defs,-z,nodelete -L$(OUT) -lGlesOnVk

all: $(OUT)/libEGL.so.1 $(OUT)/libGLESv2.so.2 $(OUT)/libEGL_glesonvk.so.0

command: $(BIN)/glesonvk

$(BIN)/glesonvk: command/main.c command/linux.c command/command.h ../Directory.Build.props Makefile
	mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) -DVERSION='"$(VERSION)"' -s $(filter %.c,$^) -o $@ -ldl

# HOSTING is the folder of .NET's hosting headers and library.
hosted:
	$(CC) $(CFLAGS) $(WARNINGS) -fPIC -shared -s -I"$(HOSTING)" hosted.c "$(HOSTING)/libnethost.a" \
		-o $(OUT)/libGlesOnVk.so -Wl,-soname,libGlesOnVk.so,-z,defs,-z,nodelete,--exclude-libs,ALL -l:libstdc++.so.6

$(OUT)/libEGL.so.1: egl_front.c glvnd_dispatch.c front.h generated/egl_functions.h Makefile
	$(FRONT) -Wl,--wrap=glesonvk_eglMakeCurrent,--wrap=glesonvk_eglGetProcAddress
	ln -sf $(@F) $(OUT)/libEGL.so

# It brings our libEGL along, so that a toolkit that opens libEGL by name does not get the system's.
$(OUT)/libGLESv2.so.2: gles_front.c sdl_hint.c front.h generated/gles_functions.h Makefile | $(OUT)/libEGL.so.1
	$(FRONT) -Wl,--no-as-needed -lEGL
	ln -sf $(@F) $(OUT)/libGLESv2.so

$(OUT)/libEGL_glesonvk.so.0: glvnd_vendor.c glvnd_vendor.json Makefile
	$(FRONT)
	cp glvnd_vendor.json $(OUT)/glesonvk_vendor.json

.PHONY: all command hosted
