// SPDX-License-Identifier: MIT
/* ComPtr, __uuidof and the flag operators, on an object that counts its references. */
#include <d3d11_4.h>
#include <utility>
#include <vector>
#include <wrl/client.h>

#include "check.h"

using Microsoft::WRL::ComPtr;

struct IThing : IUnknown {
};
__CRT_UUID_DECL(IThing, 0x12345678, 0x9abc, 0xdef0, 1, 2, 3, 4, 5, 6, 7, 8)

static_assert(__uuidof(IThing).Data1 == 0x12345678 && __uuidof(IThing).Data4[7] == 8, "");
static_assert(__uuidof(const IThing *).Data2 == 0x9abc && __uuidof(IThing &).Data3 == 0xdef0, "");
static_assert(__uuidof(IThing) != __uuidof(IUnknown), "");
static_assert(sizeof(ComPtr<IThing>) == sizeof(void *), "arrays of them are passed to Direct3D");
static_assert(!std::is_convertible<ComPtr<IUnknown>, ComPtr<IThing>>::value, "");

struct Thing : IThing {
	ULONG references = 0;

	HRESULT QueryInterface(REFIID iid, void **object) override
	{
		*object = nullptr;
		if (iid != __uuidof(IThing) && iid != IID_IUnknown)
			return E_NOINTERFACE;
		*object = this;
		AddRef();
		return S_OK;
	}

	ULONG AddRef() override
	{
		return ++references;
	}

	ULONG Release() override
	{
		return --references;
	}
};

static void copies_count_and_moves_do_not(void **)
{
	Thing thing, other;
	{
		ComPtr<IThing> first = &thing, second = first, &same = first;
		ComPtr<IUnknown> base = first;
		std::vector<ComPtr<IThing>> many(5, first);

		assert_int_equal(thing.references, 8);
		many.clear();
		first = same;
		assert_int_equal(thing.references, 3);
		base = std::move(second);
		assert_int_equal(thing.references, 2);
		first = &other;
		assert_true(thing.references == 1 && other.references == 1);
		second = nullptr;
		second.Swap(first);
		assert_true(!first && first == nullptr && second != nullptr && second != base);
		assert_ptr_equal(second.Get(), &other);
	}
	assert_true(!thing.references && !other.references);
}

static void references_change_hands(void **)
{
	Thing thing, other;
	ComPtr<IThing> owner(&thing);
	IThing *raw;

	assert_int_equal(owner.CopyTo(&raw), S_OK);
	assert_int_equal(owner.Reset(), 1);
	owner = &other;
	owner.Attach(raw);
	assert_true(thing.references == 1 && !other.references);
	assert_ptr_equal(*owner.GetAddressOf(), &thing);
	assert_ptr_equal(owner.Detach(), &thing);
	assert_true(thing.references == 1 && !owner);
	assert_int_equal(owner.Reset(), 0);
}

static void out_pointers_release_what_they_held(void **)
{
	Thing thing, other;
	ComPtr<IUnknown> unknown(&thing), again;
	ComPtr<IThing> result(&other);
	ComPtr<ID3D11Device> device;

	assert_int_equal(unknown.As(&result), S_OK);
	assert_true(thing.references == 2 && !other.references && result == unknown);
	assert_int_equal(other.QueryInterface(IID_PPV_ARGS(&result)), S_OK);
	assert_true(thing.references == 1 && other.references == 1);
	assert_int_equal(thing.QueryInterface(__uuidof(IThing), (void **)&result), S_OK);
	assert_true(thing.references == 2 && !other.references);
	assert_null(*result.ReleaseAndGetAddressOf());
	assert_int_equal(unknown.AsIID(IID_IUnknown, &again), S_OK);
	assert_int_equal(unknown.As(&device), E_NOINTERFACE);
	assert_true(thing.references == 2 && !device);
}

static void it_holds_a_real_device(void **)
{
	ComPtr<ID3D11Device> device;
	ComPtr<IDXGIDevice> dxgi;
	ComPtr<IDXGIAdapter> adapter;

	assert_int_equal(D3D11CreateDevice(nullptr, D3D_DRIVER_TYPE_WARP, nullptr, 0, nullptr, 0,
					   D3D11_SDK_VERSION, &device, nullptr, nullptr),
			 S_OK);
	assert_int_equal(device->QueryInterface(dxgi.GetAddressOf()), S_OK);
	assert_int_equal(dxgi->GetParent(IID_PPV_ARGS(adapter.GetAddressOf())), S_OK);
	assert_memory_equal(&__uuidof(ID3D11Device), &IID_ID3D11Device, sizeof(GUID));
	assert_int_equal(dxgi.Reset(), 1);
	assert_int_equal(device.Reset(), 0);
}

enum class Wide : uint64_t {
	low = 1,
	high = 1ULL << 40
};
DEFINE_ENUM_FLAG_OPERATORS(Wide)

static void flags_keep_all_their_bits(void **)
{
	constexpr Wide both = Wide::low | Wide::high;
	Wide flags = both;

	assert_true((flags &= ~Wide::low) == Wide::high);
	assert_true((flags ^= both) == Wide::low);
	assert_true((flags |= Wide::high) == both);
}

int main()
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(copies_count_and_moves_do_not),
		cmocka_unit_test(references_change_hands),
		cmocka_unit_test(out_pointers_release_what_they_held),
		cmocka_unit_test(it_holds_a_real_device),
		cmocka_unit_test(flags_keep_all_their_bits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
