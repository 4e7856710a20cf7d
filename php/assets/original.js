// A browser that cannot show a copy would be sent it again at the picture's own address, so this asks for the original.
document.addEventListener('error', (event) => {
    const image = event.target;
    const folder = document.getElementById('ferrotype-original')?.dataset.folder;
    /** @param {string} address */
    const mayBeCopy = (address) => address.includes(`${folder}/`) && /\.(jpe?g|png)(\?|$)/i.test(address) && !/[?&]original\b/.test(address);
    if (image instanceof HTMLImageElement && mayBeCopy(image.currentSrc)) {
        // The file that failed may just be missing, and then `src` is the better bet.
        const address = mayBeCopy(image.src) ? image.src : image.currentSrc;
        for (const part of image.closest('picture')?.children ?? [image]) {
            part.removeAttribute('srcset');
        }
        image.src = `${address}${address.includes('?') ? '&' : '?'}original`;
        // The page's own handlers hear only of the file that comes next.
        event.stopPropagation();
    }
}, true);
