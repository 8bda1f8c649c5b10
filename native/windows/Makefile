# Builds the fronts, their import libraries and the command into OUT, whose include folder has Khronos' headers.
OUT ?= ../../artifacts/win-x64
COMPILE := x86_64-w64-mingw32-gcc -O2 -Wall -Wextra -Werror -s -I$(OUT)/include -D__USE_MINGW_ANSI_STDIO=0
EXPORT := '__declspec(dllexport)'

all: $(OUT)/libEGL.dll $(OUT)/libGLESv2.dll $(OUT)/glesonvk.exe

$(OUT)/libEGL.dll: ../egl_front.c ../generated/egl_functions.h
$(OUT)/libGLESv2.dll: ../gles_front.c ../generated/gles_functions.h

# The .lib is for Microsoft's linker, and the .dll.a for MinGW's.
$(OUT)/lib%.dll: front.h own_folder.h ../late_front.h Makefile
	$(COMPILE) -shared -DEGLAPI=$(EXPORT) -DGL_APICALL=$(EXPORT) $(filter %.c,$^) -o $@ \
		-Wl,--out-implib,$(OUT)/lib/lib$*.dll.a,--output-def,$(OUT)/lib$*.def
	lld-link -machine:x64 -def:$(OUT)/lib$*.def -out:$@ -implib:$(OUT)/lib/lib$*.lib
	rm $(OUT)/lib$*.def

$(OUT)/glesonvk.exe: ../command/main.c ../command/windows.c ../command/command.h own_folder.h ../../Directory.Build.props
	$(COMPILE) -DVERSION='"$(VERSION)"' $(filter %.c,$^) -o $@

.PHONY: all
