# The samples are ordinary GLES programs: they link against the system's EGL and run on other drivers too.
OUT ?= ../artifacts/samples
CFLAGS ?= -O2 -g
PACKAGES := egl glesv2 libpng x11
COMPILE = $(CC) $(CFLAGS) -Wall -Wextra -Werror -Icommon -I../native/include $(shell pkg-config --cflags $(PACKAGES))

SAMPLES := $(filter-out common,$(sort $(patsubst %/,%,$(dir $(wildcard */*.c)))))
HEADERS := $(wildcard common/*.h)
COMMON := $(patsubst common/%.c,$(OUT)/common/%.o,$(wildcard common/*.c))

all: $(SAMPLES:%=$(OUT)/%)

$(OUT)/common/%.o: common/%.c $(HEADERS)
	mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

.SECONDEXPANSION:
$(SAMPLES:%=$(OUT)/%): $(OUT)/%: $$*/$$*.c $$(wildcard $$*/*.h) $(COMMON) $(HEADERS)
	$(COMPILE) $< $(COMMON) -o $@ $(shell pkg-config --libs $(PACKAGES)) -lm

.PHONY: all
