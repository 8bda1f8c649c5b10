# The samples are ordinary GLES programs: they link against the system's EGL and know nothing of GlesOnVk.
OUT ?= ../artifacts/samples
CFLAGS ?= -O2 -g
PACKAGES := egl glesv2 libpng x11
COMPILE = $(CC) $(CFLAGS) -Wall -Wextra -Werror -Icommon $(shell pkg-config --cflags $(PACKAGES))

SAMPLES := $(filter-out common,$(sort $(patsubst %/,%,$(dir $(wildcard */*.c)))))
HEADERS := $(wildcard common/*.h)
COMMON := $(patsubst common/%.c,$(OUT)/common/%.o,$(wildcard common/*.c))

all: $(SAMPLES:%=$(OUT)/%)

$(OUT)/common/%.o: common/%.c $(HEADERS)
	mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

.SECONDEXPANSION:
$(SAMPLES:%=$(OUT)/%): $(OUT)/%: $$*/$$*.c $(COMMON) $(HEADERS)
	$(COMPILE) $< $(COMMON) -o $@ $(shell pkg-config --libs $(PACKAGES)) -lm

.PHONY: all
