# The samples are ordinary GLES programs: they link against the system's EGL and run on other drivers too.
# With WINDOWS set to the folder of the Windows libraries, MinGW builds them.
OUT ?= ../artifacts/samples
CFLAGS ?= -O2 -g
ifdef WINDOWS
CC := x86_64-w64-mingw32-gcc
SYSTEM := windows
SUFFIX := .exe
INCLUDES := -I"$(WINDOWS)/include"
LIBRARIES := -L"$(WINDOWS)/lib" -lEGL -lGLESv2 -lgdiplus -static-libgcc -l:libwinpthread.a
else
SYSTEM := linux
INCLUDES := -I../native/include $(shell pkg-config --cflags egl glesv2 libpng x11)
LIBRARIES := $(shell pkg-config --libs egl glesv2 libpng x11) -lm
endif
COMPILE = $(CC) $(CFLAGS) -Wall -Wextra -Werror -Icommon $(INCLUDES)

SAMPLES := $(filter-out common,$(sort $(patsubst %/,%,$(dir $(wildcard */*.c)))))
HEADERS := $(wildcard common/*.h)
SOURCES := $(filter-out common/system_%,$(wildcard common/*.c)) common/system_$(SYSTEM).c
COMMON := $(SOURCES:%.c=$(OUT)/%.o)

all: $(SAMPLES:%=$(OUT)/%$(SUFFIX))

$(OUT)/common/%.o: common/%.c $(HEADERS)
	mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

.SECONDEXPANSION:
$(SAMPLES:%=$(OUT)/%$(SUFFIX)): $(OUT)/%$(SUFFIX): $$*/$$*.c $$(wildcard $$*/*.h) $(COMMON) $(HEADERS)
	$(COMPILE) $< $(COMMON) -o $@ $(LIBRARIES)

.PHONY: all
