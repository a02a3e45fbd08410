// SPDX-License-Identifier: MIT
/* Mesa's llvmpipe, through OpenGL ES on surfaceless EGL. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stddef.h>
#include <string.h>

#include "gl.h"

struct llvmpipe {
	struct runner base;
	EGLContext context;
	/* Multisampled and resolved. */
	GLuint framebuffers[2];
	/* NULL for GOURAUD. */
	struct gl_model *model;
};

/* Row 0 of the framebuffer is Direct3D's row 0, which lines the sample patterns up. */
static const char vertex_shader[] =
	"#version 310 es\n"
	"layout(location = 0) in vec3 position;\n"
	"layout(location = 1) in vec4 bgra;\n"
	"layout(location = 0) uniform vec2 size;\n"
	"out vec4 color;\n"
	"void main() {\n"
	"	gl_Position = vec4(vec3((position.xy + 0.5) / size, position.z) * 2.0 - 1.0, 1);\n"
	"	color = bgra.bgra;\n"
	"}\n";

static const char fragment_shader[] = "#version 310 es\n"
				      "in highp vec4 color;\n"
				      "out highp vec4 result;\n"
				      "void main() { result = color; }\n";

static EGLDisplay display;

static void use(EGLContext context)
{
	if (eglGetCurrentContext() != context &&
	    !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
		errx(EXIT_FAILURE, "cannot use an EGL context");
}

static EGLContext create_context(void)
{
	const EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 1,
				   EGL_NONE };
	EGLContext context;

	setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
	display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
	eglInitialize(display, NULL, NULL);
	context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
	if (!context)
		errx(EXIT_FAILURE, "Mesa gives no surfaceless OpenGL ES 3.1 context");
	use(context);
	if (!strstr((const char *)glGetString(GL_RENDERER), "llvmpipe"))
		errx(EXIT_FAILURE, "the renderer is %s, not llvmpipe", glGetString(GL_RENDERER));
	return context;
}

static void destroy_context(EGLContext context)
{
	use(EGL_NO_CONTEXT);
	eglDestroyContext(display, context);
}

const char *llvmpipe_version(void)
{
	EGLContext context = create_context();
	static char version[200];

	snprintf(version, sizeof(version), "%s, %s", glGetString(GL_RENDERER),
		 glGetString(GL_VERSION));
	destroy_context(context);
	return version;
}

static void draw(const struct llvmpipe *self)
{
	const struct scene *scene = &self->base.scene;

	glBindFramebuffer(GL_DRAW_FRAMEBUFFER, self->framebuffers[0]);
	glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
	if (self->model)
		gl_model_draw(self->model);
	else if (scene->triangles)
		glDrawArrays(GL_TRIANGLES, 0, 3 * scene->triangles);
	for (int i = 0; !scene->triangles && i < scene->samples; i++) {
		glSampleMaski(0, 1U << i);
		glDrawArrays(GL_TRIANGLES, 3 * i, 3);
	}
}

static void run(struct runner *runner)
{
	const struct llvmpipe *self = (struct llvmpipe *)runner;
	int width = runner->scene.width, height = runner->scene.height;

	use(self->context);
	if (runner->scene.whole_frame)
		draw(self);
	glBindFramebuffer(GL_READ_FRAMEBUFFER, self->framebuffers[0]);
	glBindFramebuffer(GL_DRAW_FRAMEBUFFER, self->framebuffers[1]);
	if (runner->scene.look == TONE_MAPPED)
		gl_model_tone_map(self->model);
	else
		glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
				  GL_NEAREST);
	glFinish();
}

static void read_pixels(struct runner *runner, void *pixels)
{
	const struct llvmpipe *self = (struct llvmpipe *)runner;
	const struct scene *scene = &runner->scene;

	use(self->context);
	glBindFramebuffer(GL_READ_FRAMEBUFFER, self->framebuffers[1]);
	glReadPixels(0, 0, scene->width, scene->height, GL_RGBA,
		     scene->format == HALF ? GL_HALF_FLOAT : GL_UNSIGNED_BYTE, pixels);
	if (glGetError())
		errx(EXIT_FAILURE, "an OpenGL call failed");
}

static void destroy(struct runner *runner)
{
	destroy_context(((struct llvmpipe *)runner)->context);
	free(((struct llvmpipe *)runner)->model);
	free(runner);
}

static void attach(const struct scene *scene, GLenum point, GLenum format, int samples)
{
	GLuint buffer;

	glGenRenderbuffers(1, &buffer);
	glBindRenderbuffer(GL_RENDERBUFFER, buffer);
	glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, scene->width,
					 scene->height);
	glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, buffer);
}

static void create_framebuffers(struct llvmpipe *self, const struct scene *scene)
{
	static const GLenum formats[] = {
		[UNORM8] = GL_RGBA8, [SRGB8] = GL_SRGB8_ALPHA8, [HALF] = GL_RGBA16F
	};

	glGenFramebuffers(2, self->framebuffers);
	glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffers[1]);
	attach(scene, GL_COLOR_ATTACHMENT0, formats[scene->format], 0);
	glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffers[0]);
	attach(scene, GL_COLOR_ATTACHMENT0, formats[scene->format], scene->samples);
	attach(scene, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, scene->samples);
	glViewport(0, 0, scene->width, scene->height);
}

static void bind_vertices(const struct scene *scene)
{
	int count;
	struct vertex *vertices = scene_vertices(scene, &count);
	GLuint buffer;

	glGenBuffers(1, &buffer);
	glBindBuffer(GL_ARRAY_BUFFER, buffer);
	glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(*vertices)), vertices,
		     GL_STATIC_DRAW);
	glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(*vertices), NULL);
	glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(*vertices),
			      (void *)offsetof(struct vertex, argb));
	glEnableVertexAttribArray(0);
	glEnableVertexAttribArray(1);
	free(vertices);
}

struct runner *llvmpipe_runner(const struct scene *scene)
{
	struct llvmpipe *self = allocate(sizeof(*self));

	self->base = (struct runner){ run, read_pixels, destroy, *scene };
	self->context = create_context();
	create_framebuffers(self, scene);
	if (scene->look == GOURAUD) {
		gl_use_program(vertex_shader, fragment_shader);
		glUniform2f(0, (float)scene->width, (float)scene->height);
		bind_vertices(scene);
	}
	glClearColor((BACKGROUND >> 16 & 0xff) / 255.0f, (BACKGROUND >> 8 & 0xff) / 255.0f,
		     (BACKGROUND & 0xff) / 255.0f, 1);
	glEnable(scene->triangles ? GL_DEPTH_TEST : GL_SAMPLE_MASK);
	glDepthFunc(GL_LEQUAL);
	if (scene->look != GOURAUD)
		self->model = gl_model_create(scene);
	draw(self);
	return &self->base;
}
