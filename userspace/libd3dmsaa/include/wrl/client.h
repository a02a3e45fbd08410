/* SPDX-License-Identifier: MIT */
/* Microsoft::WRL::ComPtr, which owns one reference to a COM object. It needs C++11. */
#ifndef D3DMSAA_WRL_CLIENT_H
#define D3DMSAA_WRL_CLIENT_H

#include <windows.h>

#ifdef __cplusplus
#include <cstddef>
#include <functional>
#include <type_traits>

namespace Microsoft
{
namespace WRL
{
namespace Details
{

/* What & gives. A call that takes it as an out-pointer first empties the ComPtr. */
template <typename Owner> class ComPtrRef
{
public:
	typedef typename Owner::InterfaceType InterfaceType;

	explicit ComPtrRef(Owner *owner) noexcept : owner_(owner)
	{
	}

	InterfaceType **ReleaseAndGetAddressOf() const noexcept
	{
		return owner_->ReleaseAndGetAddressOf();
	}

	InterfaceType *const *GetAddressOf() const noexcept
	{
		return owner_->GetAddressOf();
	}

	operator InterfaceType **() const noexcept
	{
		return ReleaseAndGetAddressOf();
	}

	operator void **() const noexcept
	{
		return reinterpret_cast<void **>(ReleaseAndGetAddressOf());
	}

	operator Owner *() const noexcept
	{
		owner_->Reset();
		return owner_;
	}

	InterfaceType *operator*() const noexcept
	{
		return owner_->Get();
	}

private:
	Owner *owner_;
};

} // namespace Details

template <typename T> class ComPtr
{
	template <typename U>
	using IfConvertible = typename std::enable_if<std::is_convertible<U *, T *>::value>::type;

public:
	typedef T InterfaceType;

	ComPtr() noexcept : ptr_(nullptr)
	{
	}

	ComPtr(std::nullptr_t) noexcept : ptr_(nullptr)
	{
	}

	template <typename U, typename = IfConvertible<U>> ComPtr(U *object) noexcept : ptr_(object)
	{
		if (ptr_)
			ptr_->AddRef();
	}

	ComPtr(const ComPtr &other) noexcept : ComPtr(other.ptr_)
	{
	}

	template <typename U, typename = IfConvertible<U>>
	ComPtr(const ComPtr<U> &other) noexcept : ComPtr(other.Get())
	{
	}

	ComPtr(ComPtr &&other) noexcept : ptr_(other.Detach())
	{
	}

	template <typename U, typename = IfConvertible<U>>
	ComPtr(ComPtr<U> &&other) noexcept : ptr_(other.Detach())
	{
	}

	~ComPtr()
	{
		Reset();
	}

	/* By value, so that it copies, moves and converts as the constructors do. */
	ComPtr &operator=(ComPtr other) noexcept
	{
		Swap(other);
		return *this;
	}

	void Swap(ComPtr &other) noexcept
	{
		T *mine = ptr_;

		ptr_ = other.ptr_;
		other.ptr_ = mine;
	}

	void Swap(ComPtr &&other) noexcept
	{
		Swap(other);
	}

	explicit operator bool() const noexcept
	{
		return ptr_ != nullptr;
	}

	T *Get() const noexcept
	{
		return ptr_;
	}

	T *operator->() const noexcept
	{
		return ptr_;
	}

	Details::ComPtrRef<ComPtr> operator&() noexcept
	{
		return Details::ComPtrRef<ComPtr>(this);
	}

	T *const *GetAddressOf() const noexcept
	{
		return &ptr_;
	}

	T **GetAddressOf() noexcept
	{
		return &ptr_;
	}

	T **ReleaseAndGetAddressOf() noexcept
	{
		Reset();
		return &ptr_;
	}

	/* Takes over the caller's reference. */
	void Attach(T *object) noexcept
	{
		T *old = ptr_;

		ptr_ = object;
		if (old)
			old->Release();
	}

	T *Detach() noexcept
	{
		T *object = ptr_;

		ptr_ = nullptr;
		return object;
	}

	/* Gives the number of references that are left. */
	ULONG Reset() noexcept
	{
		return ptr_ ? Detach()->Release() : 0;
	}

	HRESULT CopyTo(T **result) const noexcept
	{
		*result = ComPtr(*this).Detach();
		return S_OK;
	}

	HRESULT CopyTo(REFIID iid, void **result) const noexcept
	{
		return ptr_->QueryInterface(iid, result);
	}

	template <typename U> HRESULT CopyTo(U **result) const noexcept
	{
		return CopyTo(__uuidof(U), reinterpret_cast<void **>(result));
	}

	template <typename U> HRESULT As(Details::ComPtrRef<ComPtr<U>> result) const noexcept
	{
		return CopyTo(__uuidof(U), result);
	}

	template <typename U> HRESULT As(ComPtr<U> *result) const noexcept
	{
		return As(&*result);
	}

	HRESULT AsIID(REFIID iid, ComPtr<IUnknown> *result) const noexcept;

protected:
	T *ptr_;
};

template <typename T> HRESULT ComPtr<T>::AsIID(REFIID iid, ComPtr<IUnknown> *result) const noexcept
{
	return CopyTo(iid, &*result);
}

template <typename T, typename U> bool operator==(const ComPtr<T> &a, const ComPtr<U> &b) noexcept
{
	return a.Get() == b.Get();
}

template <typename T, typename U> bool operator!=(const ComPtr<T> &a, const ComPtr<U> &b) noexcept
{
	return !(a == b);
}

template <typename T, typename U> bool operator<(const ComPtr<T> &a, const ComPtr<U> &b) noexcept
{
	return std::less<typename std::common_type<T *, U *>::type>()(a.Get(), b.Get());
}

template <typename T> bool operator==(const ComPtr<T> &a, std::nullptr_t) noexcept
{
	return !a;
}

template <typename T> bool operator==(std::nullptr_t, const ComPtr<T> &a) noexcept
{
	return !a;
}

template <typename T> bool operator!=(const ComPtr<T> &a, std::nullptr_t) noexcept
{
	return bool(a);
}

template <typename T> bool operator!=(std::nullptr_t, const ComPtr<T> &a) noexcept
{
	return bool(a);
}

} // namespace WRL
} // namespace Microsoft

#endif
#endif
