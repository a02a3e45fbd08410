// SPDX-License-Identifier: MIT
/* The scenes of model.h in OpenGL ES. */
#include <stddef.h>

#include "gl.h"
#include "model.h"

#define SAMPLES_UNIT 2

struct gl_model {
	struct scene scene;
	int index_count;
	GLuint tone_map;
};

#define HEAD "#version 320 es\nprecision highp float;\n"
#define LIGHT(normal) "(0.2 + 0.8 * clamp(dot(" normal ", vec3(0.36, 0.48, -0.8)), 0.0, 1.0))"
#define PICTURES \
	"layout(binding = 0) uniform sampler2D first; layout(binding = 1) uniform sampler2D second;"

#define VERTEX_SHADER(place)                                                                            \
	HEAD "layout(location = 0) in vec4 position; layout(location = 1) in vec3 direction;"           \
	     "layout(location = 2) in vec2 corner; layout(location = 0) uniform mat4 projection;" place \
	     " out vec2 place;" place " out vec3 normal; out float light;"                              \
	     "void main() { gl_Position = position * projection; place = corner; normal = direction;"   \
	     "light = " LIGHT("direction") "; }"

#define UNLIT         \
	HEAD PICTURES \
		"in vec2 place; out vec4 color; void main() { color = texture(first, place); }"
#define LIGHT_IN_EACH(place)                                                                                        \
	HEAD PICTURES place                                                                                         \
		" in vec2 place;" place " in vec3 normal; out vec4 color;"                                          \
		"void main() { color = vec4(texture(first, place).rgb * texture(second, place * 0.5).rgb * " LIGHT( \
			"normalize(normal)") ", 1); }"

static const char *const fragment_shaders[] = {
	[VERTEX_LIGHT] = HEAD PICTURES
	"in vec2 place; in float light; out vec4 color;"
	"void main() { color = texture(first, place) * vec4(vec3(light), 1); }",
	[PIXEL_LIGHT] = LIGHT_IN_EACH(""),
	[SAMPLE_LIGHT] = LIGHT_IN_EACH("sample"),
	[TONE_MAPPED] = LIGHT_IN_EACH(""),
	[SPRITES] = UNLIT,
	[FOLIAGE] = UNLIT,
};

static const char cover_frame[] = HEAD
	"void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0, 1); }";

static const char tone_map[] = HEAD
	"layout(binding = 2) uniform highp sampler2DMS frame; out vec4 color;"
	"void main() { color = vec4(0); for (int i = 0; i < 4; i++) {"
	"vec4 one = texelFetch(frame, ivec2(gl_FragCoord.xy), i); color += one / (one + 1.0); }"
	"color *= 0.25; }";

static void add_shader(GLuint program, GLenum type, const char *source)
{
	GLuint shader = glCreateShader(type);

	glShaderSource(shader, 1, &source, NULL);
	glCompileShader(shader);
	glAttachShader(program, shader);
}

GLuint gl_use_program(const char *vertex, const char *fragment)
{
	GLuint program = glCreateProgram();
	char why[400];
	GLint linked;

	add_shader(program, GL_VERTEX_SHADER, vertex);
	add_shader(program, GL_FRAGMENT_SHADER, fragment);
	glLinkProgram(program);
	glGetProgramiv(program, GL_LINK_STATUS, &linked);
	glGetProgramInfoLog(program, sizeof(why), NULL, why);
	if (!linked)
		errx(EXIT_FAILURE, "a program does not link: %s", why);
	glUseProgram(program);
	return program;
}

static void bind_new_texture(GLenum kind, int unit)
{
	GLuint texture;

	glGenTextures(1, &texture);
	glActiveTexture(GL_TEXTURE0 + unit);
	glBindTexture(kind, texture);
}

static void bind_picture(const struct scene *scene, int number)
{
	struct picture picture = picture_of(scene, number);

	bind_new_texture(GL_TEXTURE_2D, number);
	for (int i = 0; i < picture.level_count; i++)
		glTexImage2D(GL_TEXTURE_2D, i, GL_RGBA8, picture.side >> i, picture.side >> i, 0,
			     GL_RGBA, GL_UNSIGNED_BYTE, picture.levels[i]);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
	picture_free(&picture);
}

static void bind_buffer(GLenum kind, const void *data, size_t size)
{
	GLuint buffer;

	glGenBuffers(1, &buffer);
	glBindBuffer(kind, buffer);
	glBufferData(kind, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void bind_geometry(struct gl_model *self)
{
	struct model model = model_of(&self->scene);

	bind_buffer(GL_ARRAY_BUFFER, model.vertices, model.vertex_count * sizeof(*model.vertices));
	bind_buffer(GL_ELEMENT_ARRAY_BUFFER, model.indices,
		    model.index_count * sizeof(*model.indices));
	for (size_t i = 0; i < 3; i++) {
		glVertexAttribPointer(i, i == 2 ? 2 : 3, GL_FLOAT, GL_FALSE,
				      sizeof(*model.vertices),
				      (void *)(i * offsetof(struct model_vertex, normal)));
		glEnableVertexAttribArray(i);
	}
	self->index_count = model.index_count;
	model_free(&model);
}

/* A shader can read a texture, but not the renderbuffer that this replaces. */
static void prepare_tone_map(struct gl_model *self, const struct scene *scene)
{
	GLint texture;

	bind_new_texture(GL_TEXTURE_2D_MULTISAMPLE, SAMPLES_UNIT);
	glTexStorage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, scene->samples, GL_RGBA8, scene->width,
				  scene->height, GL_TRUE);
	glGetIntegerv(GL_TEXTURE_BINDING_2D_MULTISAMPLE, &texture);
	glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE,
			       texture, 0);
	self->tone_map = gl_use_program(cover_frame, tone_map);
}

struct gl_model *gl_model_create(const struct scene *scene)
{
	struct gl_model *self = allocate(sizeof(*self));
	float rows[4][4];

	self->scene = *scene;
	bind_geometry(self);
	for (int i = 0; i < texture_count(scene); i++)
		bind_picture(scene, i);
	if (scene->look == TONE_MAPPED)
		prepare_tone_map(self, scene);
	gl_use_program(scene->look == SAMPLE_LIGHT ? VERTEX_SHADER("sample") : VERTEX_SHADER(""),
		       fragment_shaders[scene->look]);
	find_projection(scene, OPENGL, rows);
	glUniformMatrix4fv(0, 1, GL_FALSE, *rows);
	if (scene->look == FOLIAGE)
		glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
	if (scene->look == SPRITES) {
		glDisable(GL_DEPTH_TEST);
		glEnable(GL_BLEND);
		glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
	}
	return self;
}

void gl_model_draw(const struct gl_model *self)
{
	int each = self->scene.look == SPRITES ? 6 : self->index_count;

	for (int first = 0; first < self->index_count; first += each)
		glDrawElements(GL_TRIANGLES, each, GL_UNSIGNED_INT,
			       (void *)(first * sizeof(uint32_t)));
}

void gl_model_tone_map(const struct gl_model *self)
{
	glUseProgram(self->tone_map);
	glDrawArrays(GL_TRIANGLES, 0, 3);
}
