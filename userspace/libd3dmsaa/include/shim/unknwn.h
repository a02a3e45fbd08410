/* SPDX-License-Identifier: MIT */
/* GUIDs, IUnknown, and the macros that declare COM interfaces for C and for C++. */
#include <windows.h>

#ifndef D3DMSAA_UNKNWN_H
#define D3DMSAA_UNKNWN_H

#if !defined(D3DMSAA_ALL_NAMES) || !defined(GUID_DEFINED)
typedef struct _GUID {
	uint32_t Data1;
	uint16_t Data2;
	uint16_t Data3;
	uint8_t Data4[8];
} GUID;
#endif
typedef GUID IID, CLSID;

#define interface struct
#define STDMETHODCALLTYPE WINAPI
#define BEGIN_INTERFACE
#define END_INTERFACE
#define CONST_VTBL const
#define MIDL_INTERFACE(uuid) struct

#ifdef __cplusplus
#define EXTERN_C extern "C"
typedef const GUID &REFGUID, &REFIID;
#define IsEqualGUID(a, b) (!memcmp(&(a), &(b), sizeof(GUID)))
#else
#define EXTERN_C extern
typedef const GUID *REFGUID, *REFIID;
#define IsEqualGUID(a, b) (!memcmp(a, b, sizeof(GUID)))
#endif
#define IsEqualIID(a, b) IsEqualGUID(a, b)

#define D3DMSAA_WEAK_GUID(name, a, b, c, ...)               \
	EXTERN_C const GUID name __attribute__((__weak__)); \
	const GUID name = { a, b, c, { __VA_ARGS__ } }

/* The library exports the GUIDs, so programs need no INITGUID. */
#if defined(D3DMSAA_LOCAL_GUID)
#define DEFINE_GUID D3DMSAA_LOCAL_GUID
#elif defined(INITGUID)
#define DEFINE_GUID D3DMSAA_WEAK_GUID
#else
#define DEFINE_GUID(name, ...) EXTERN_C const GUID name
#endif

#ifdef __cplusplus
#include <d3dmsaa_uuidof.h>
#else
#define __CRT_UUID_DECL(...)
#endif

#if defined(__cplusplus) && !defined(CINTERFACE)

#define DECLARE_INTERFACE(name) struct name
#define DECLARE_INTERFACE_(name, base) struct name : public base
#define STDMETHOD_(type, method) virtual type method
#define THIS void
#define THIS_
#define PURE = 0

extern "C++" {
struct IUnknown {
	virtual HRESULT QueryInterface(REFIID iid, void **object) = 0;
	virtual ULONG AddRef() = 0;
	virtual ULONG Release() = 0;

#ifndef D3DMSAA_FEW_NAMES
	template <typename T> HRESULT QueryInterface(T **object)
	{
		return QueryInterface(__uuidof(T), reinterpret_cast<void **>(object));
	}
#endif
};
}

#else

#define DECLARE_INTERFACE(name)                  \
	typedef struct name##Vtbl name##Vtbl;    \
	typedef struct name {                    \
		const struct name##Vtbl *lpVtbl; \
	} name;                                  \
	struct name##Vtbl
#define DECLARE_INTERFACE_(name, base) DECLARE_INTERFACE(name)
#define STDMETHOD_(type, method) type(WINAPI *method)
#define THIS INTERFACE *This
#define THIS_ INTERFACE *This,
#define PURE

DECLARE_INTERFACE(IUnknown)
{
	STDMETHOD_(HRESULT, QueryInterface)(IUnknown * This, REFIID iid, void **object);
	STDMETHOD_(ULONG, AddRef)(IUnknown * This);
	STDMETHOD_(ULONG, Release)(IUnknown * This);
};

#define IUnknown_QueryInterface(This, iid, object) (This)->lpVtbl->QueryInterface(This, iid, object)
#define IUnknown_AddRef(This) (This)->lpVtbl->AddRef(This)
#define IUnknown_Release(This) (This)->lpVtbl->Release(This)

#endif

#define STDMETHOD(method) STDMETHOD_(HRESULT, method)
#define DECLARE_INTERFACE_IID_(name, base, uuid) DECLARE_INTERFACE_(name, base)
typedef IUnknown *LPUNKNOWN;

DEFINE_GUID(IID_IUnknown, 0, 0, 0, 0xc0, 0, 0, 0, 0, 0, 0, 0x46);
__CRT_UUID_DECL(IUnknown, 0, 0, 0, 0xc0, 0, 0, 0, 0, 0, 0, 0x46)

#endif
