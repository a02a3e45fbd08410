/* SPDX-License-Identifier: MIT */
/* Part of <unknwn.h> in C++: comparing GUIDs, and __uuidof. From C++11, both are constant. */
#include <windows.h>

#if defined(__cplusplus) && !defined(D3DMSAA_UUIDOF_H)
#define D3DMSAA_UUIDOF_H

#if __cplusplus >= 201103L
#define D3DMSAA_CONSTEXPR constexpr
#else
#define D3DMSAA_CONSTEXPR inline
#endif

extern "C++" {

D3DMSAA_CONSTEXPR bool d3dmsaa_same_bytes(const uint8_t *a, const uint8_t *b, size_t count)
{
	return !count || (*a == *b && d3dmsaa_same_bytes(a + 1, b + 1, count - 1));
}

D3DMSAA_CONSTEXPR bool operator==(REFGUID a, REFGUID b)
{
	return a.Data1 == b.Data1 && a.Data2 == b.Data2 && a.Data3 == b.Data3 &&
	       d3dmsaa_same_bytes(a.Data4, b.Data4, sizeof(a.Data4));
}

D3DMSAA_CONSTEXPR bool operator!=(REFGUID a, REFGUID b)
{
	return !(a == b);
}

/* __uuidof takes a type, a pointer, a reference or an object. */
template <typename T> struct d3dmsaa_uuid;
template <typename T> struct d3dmsaa_uuid<T *> : d3dmsaa_uuid<T> {
};
template <typename T> struct d3dmsaa_uuid<T &> : d3dmsaa_uuid<T> {
};
template <typename T> struct d3dmsaa_uuid<const T> : d3dmsaa_uuid<T> {
};

template <typename T> void **d3dmsaa_out_pointer(T **pointer)
{
	return reinterpret_cast<void **>(pointer);
}

/* For what & gives of a ComPtr. */
inline void **d3dmsaa_out_pointer(void **pointer)
{
	return pointer;
}

#if __cplusplus >= 201103L
/* Only a template's member can be a constant and have one address, in a header. */
template <uint32_t a, uint16_t b, uint16_t c, uint8_t... d> struct d3dmsaa_guid {
	static constexpr GUID uuid = { a, b, c, { d... } };

	static constexpr REFGUID get()
	{
		return uuid;
	}
};

#if __cplusplus < 201703L
template <uint32_t a, uint16_t b, uint16_t c, uint8_t... d>
constexpr GUID d3dmsaa_guid<a, b, c, d...>::uuid;
#endif

#define __CRT_UUID_DECL(type, ...)                                          \
	extern "C++" {                                                      \
	template <> struct d3dmsaa_uuid<type> : d3dmsaa_guid<__VA_ARGS__> { \
	};                                                                  \
	}
#else
#define __CRT_UUID_DECL(type, a, b, c, ...)                                    \
	extern "C++" {                                                         \
	template <> struct d3dmsaa_uuid<type> {                                \
		static REFGUID get()                                           \
		{                                                              \
			static const GUID uuid = { a, b, c, { __VA_ARGS__ } }; \
			return uuid;                                           \
		}                                                              \
	};                                                                     \
	}
#endif
}

#define __uuidof(what) d3dmsaa_uuid<__typeof__(what)>::get()
#define IID_PPV_ARGS(pointer) __uuidof(**(pointer)), d3dmsaa_out_pointer(pointer)

#endif
