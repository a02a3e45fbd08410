/* SPDX-License-Identifier: MIT */
/* Part of <d3dmsaa_names.h>: how its constants are declared, and what can only be a macro. */
#ifndef D3DMSAA_MACROS_H
#define D3DMSAA_MACROS_H

#define D3DMSAA_VARIABLE(type, name, value) \
	static const type name __attribute__((__unused__)) = (type)(value)
#ifdef __cplusplus
#define D3DMSAA_CONSTANT D3DMSAA_VARIABLE
#else
#define D3DMSAA_CONSTANT(type, name, value) \
	__extension__ enum {                \
		name = (type)(value)        \
	}
#endif

#if !defined(DECLARE_HANDLE) && defined(STRICT)
#define DECLARE_HANDLE(name) typedef struct name##__ *name
#elif !defined(DECLARE_HANDLE)
#define DECLARE_HANDLE(name) typedef HANDLE name
#endif

#define D3DMSAA_FLAG_OPERATOR(type, op, assign)            \
	D3DMSAA_CONSTEXPR type operator op(type a, type b) \
	{                                                  \
		return type(UINT64(a) op UINT64(b));       \
	}                                                  \
	inline type &operator assign(type &a, type b)      \
	{                                                  \
		return a = a op b;                         \
	}

#if !defined(DEFINE_ENUM_FLAG_OPERATORS) && defined(__cplusplus)
#define DEFINE_ENUM_FLAG_OPERATORS(type)         \
	extern "C++" {                           \
	D3DMSAA_FLAG_OPERATOR(type, &, &=)       \
	D3DMSAA_FLAG_OPERATOR(type, |, |=)       \
	D3DMSAA_FLAG_OPERATOR(type, ^, ^=)       \
	D3DMSAA_CONSTEXPR type operator~(type a) \
	{                                        \
		return type(~UINT64(a));         \
	}                                        \
	}
#elif !defined(DEFINE_ENUM_FLAG_OPERATORS)
#define DEFINE_ENUM_FLAG_OPERATORS(type)
#endif

#endif
