# SPDX-License-Identifier: MIT
# Fronts Meson, which builds the user space, and Kbuild, which builds the module.
PREFIX ?= /usr/local
LDCONFIG ?= ldconfig
FRAMES ?= 300
# The guest's: 6.1, 6.12, latest, or a kernel tree that you built.
KERNEL ?= 6.12
# 1 adds the DLLs for Wine. From the environment, WINE would be the name of a program.
WITH_WINE = $(filter 1,$(WINE))
BUILD_RELEASE = scripts/build-user release --prefix=$(PREFIX) -Dexamples=true \
	-Dwine=$(if $(WITH_WINE),true,false)
# The longest come first, since they run side by side.
ALL_SUITES = debug guest:latest guest:6.12 guest:6.1 packages sanitizers wine fuzz:8000 host \
	display:latest display:6.12 display:6.1 arm64 report browser tools ports released

.PHONY: all install demo cube test test-all test-debug lint bench docs deb clean

all:
	@scripts/install-deps build module $(if $(WITH_WINE),wine)
	@$(BUILD_RELEASE)
	@scripts/build-module $(KERNEL)

install:
	@scripts/install-deps build $(if $(WITH_WINE),wine)
	@$(BUILD_RELEASE)
	DESTDIR='$(DESTDIR)' meson install -C build/release --no-rebuild --quiet
	@if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG); fi

demo:
	@scripts/install-deps build
	@$(BUILD_RELEASE)
	D3DMSAA_BACKEND=kernel scripts/vm --kernel $(KERNEL) -- \
		build/release/userspace/examples/demo build/demo.png

cube:
	@scripts/install-deps build window
	@$(BUILD_RELEASE)
	D3DMSAA_BACKEND=kernel D3DMSAA_DISPLAY=/dev/dri/card1 scripts/vm --kernel $(KERNEL) --timeout 0 \
		--qemu-args '-device virtio-gpu-pci -display gtk,window-close=off' -- sh -c \
		'modprobe virtio-gpu && build/release/userspace/examples/cube-screen $(FRAMES)'

# Packages are installed first, since running guests and overlays have the system's files in use.
test:
	@scripts/install-deps build module vm test igt bench
	@scripts/test guest:$(KERNEL) host

# The debug kernel is built alone, so that it slows no guest down. RESUME=1 goes on after 'make test'.
test-all:
	@scripts/install-deps build module vm test igt bench deb packages docs fuzz arm64 debug \
		wine wine-test report
	@scripts/fetch-kernel debug >/dev/null
	@scripts/test $(if $(RESUME),--resume) $(ALL_SUITES)

test-debug:
	@scripts/test debug

lint:
	@scripts/lint

bench:
	@scripts/install-deps build bench
	@scripts/build-user bench -Dbench=true
	build/bench/userspace/bench/bench
	scripts/vm --kernel $(KERNEL) -- build/bench/userspace/bench/bench module

docs:
	@scripts/build-docs

deb:
	@scripts/build-deb

clean:
	rm -rf build
